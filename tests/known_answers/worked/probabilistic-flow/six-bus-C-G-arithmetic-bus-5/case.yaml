source: Coroiu 2011, table 5.4
inputs:
  mean_load_mw: [60, 55, 50, 42.5, 37.5]
  hours: [3, 4, 8, 6, 3]
  epn_per_hour_mwh: [0.2526, 0.1818, 0.019, 4.0e-06, 0]
  pns_already_weighted_by_hours_over_24: [0.00178213, 0.001533, 0.001079, 7.5e-07, 0]
expect:
  steps: {energy_mwh: 1167.5, EPN_mwh: 1.637024, PNS: 0.00439488, C: 0.99560512, G: 0.9985978381}
published: {energy_mwh: 1167.5, EPN_mwh: 1.637024, PNS: 0.004395, C: 0.995605, G: 0.998597}
