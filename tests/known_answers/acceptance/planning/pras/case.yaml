about: A PRAS file, with 700 MW more load in each of its areas.
source: the worked case rts-gmlc-three-areas-plus-700
needs: [data/pras/rts.pras]
format: pdf,html,csv
expect: {checks_met: true}
