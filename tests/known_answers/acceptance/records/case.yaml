about: A regulator's own interruption file, as published.
source: an independent count of ANEEL's records for Acre
needs: [data/interruption-logs/aneel-acre-2024-01.csv]
format: pdf,html,csv
expect: {checks_met: true}
