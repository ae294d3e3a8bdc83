source: Coroiu 2011, tables 5.9, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 60}
expect:
  steps:
    PNS: 7.21517e-07
    EPN_mwh: 1.87225e-05
    C: 0.99999928
    G: 0.99999999
    peak_hour_p_exceed: 5.35921e-06
    peak_hour_epn_mwh: 5.99064e-06
published: {PNS: 0.00023278, EPN_mwh: 0.00239653, C: 0.999767, G: 0.999999}
