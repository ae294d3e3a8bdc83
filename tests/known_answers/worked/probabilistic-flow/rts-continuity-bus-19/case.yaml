source: Coroiu 2011, tables A5.6, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 120}
expect:
  steps:
    PNS: 0.174207
    EPN_mwh: 121.394
    C: 0.82579342
    G: 0.96633102
    peak_hour_p_exceed: 0.304236
    peak_hour_epn_mwh: 9.8112
published: {PNS: 0.01322466, EPN_mwh: 0.48283354, C: 0.986775, G: 0.999866}
