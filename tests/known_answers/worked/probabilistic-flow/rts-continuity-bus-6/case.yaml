source: Coroiu 2011, tables A5.2, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 60}
expect:
  steps:
    PNS: 0.786939
    EPN_mwh: 440.533
    C: 0.21306085
    G: 0.83738888
    peak_hour_p_exceed: 0.996897
    peak_hour_epn_mwh: 32.4799
published: {PNS: 0.00030612, EPN_mwh: 0.00999153, C: 0.999694, G: 0.999996}
