source: Coroiu 2011, tables 5.8, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 60}
expect:
  steps:
    PNS: 0.996318
    EPN_mwh: 2460.52
    C: 0.00368213
    G: 0.31377834
    peak_hour_p_exceed: 0.999753
    peak_hour_epn_mwh: 134.936
published: {PNS: 7.282e-05, EPN_mwh: 0.00396386, C: 0.999927, G: 0.999999}
