source: Coroiu 2011, tables A5.4, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 60}
expect:
  steps:
    PNS: 0.993563
    EPN_mwh: 1203.68
    C: 0.00643672
    G: 0.65470947
    peak_hour_p_exceed: 1
    peak_hour_epn_mwh: 73.5686
published: {PNS: 0.00010687, EPN_mwh: 0.0235073, C: 0.999893, G: 0.999993}
