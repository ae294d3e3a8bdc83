about: Power flows of two large MATPOWER cases.
source: independent power flows of the same files
needs: [data/matpower/case118.m, data/matpower/case1354pegase.m]
format: pdf,html,csv
expect: {checks_met: true}
