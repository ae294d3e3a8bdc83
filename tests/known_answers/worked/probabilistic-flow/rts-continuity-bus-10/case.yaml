source: Coroiu 2011, tables A5.5, 5.10
source_differs: other data
needs: [data/matpower/case24_ieee_rts.m]
inputs: {limit_mw: 60}
expect:
  steps: {PNS: 1, EPN_mwh: 2098.99, C: 0, G: 0.45963642, peak_hour_p_exceed: 1, peak_hour_epn_mwh: 117.555}
published: {PNS: 0.00768815, EPN_mwh: 0.0613331, C: 0.992312, G: 0.999984}
