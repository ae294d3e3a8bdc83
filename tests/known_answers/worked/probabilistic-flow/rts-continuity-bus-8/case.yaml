source: Coroiu 2011, tables A5.3, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 60}
expect:
  steps:
    PNS: 0.858048
    EPN_mwh: 723.904
    C: 0.14195161
    G: 0.78748209
    peak_hour_p_exceed: 0.887111
    peak_hour_epn_mwh: 46.8027
published: {PNS: 0.13055264, EPN_mwh: 0.92300381, C: 0.869447, G: 0.999991}
