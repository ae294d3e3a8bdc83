about: Storage, load shifting, capacity credit and optimal reserve.
source: the worked cases one-area-storage and one-area-load-shifting, and an independent convolution of RTS-79
format: pdf,html,csv
expect: {checks_met: true}
