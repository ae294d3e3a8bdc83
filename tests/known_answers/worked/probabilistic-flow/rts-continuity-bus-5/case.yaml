source: Coroiu 2011, tables A5.1, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 60}
expect:
  steps:
    PNS: 0.087565
    EPN_mwh: 7.57511
    C: 0.91243497
    G: 0.99464399
    peak_hour_p_exceed: 0.256018
    peak_hour_epn_mwh: 1.08929
published: {PNS: 0.00010526, EPN_mwh: 0.00098547, C: 0.999895, G: 0.999999}
