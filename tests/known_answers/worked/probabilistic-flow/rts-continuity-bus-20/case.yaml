source: Coroiu 2011, tables A5.7, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 120}
expect:
  steps:
    PNS: 0.207732
    EPN_mwh: 235.015
    C: 0.79226796
    G: 0.90782853
    peak_hour_p_exceed: 0.298395
    peak_hour_epn_mwh: 17.2861
published: {PNS: 0.00978275, EPN_mwh: 0.1409084, C: 0.990217, G: 0.999945}
