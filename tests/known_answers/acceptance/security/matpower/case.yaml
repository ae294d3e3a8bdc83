about: Security under wind, by an optimal power flow.
source: the worked case pem-9bus (Sharifzadeh and others, section 6-1)
needs: [data/matpower/case9.m]
format: pdf,html,csv
expect: {checks_met: true}
