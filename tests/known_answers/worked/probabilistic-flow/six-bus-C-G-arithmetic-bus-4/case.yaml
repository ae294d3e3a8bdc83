source: Coroiu 2011, table 5.3
inputs:
  mean_load_mw: [216, 198, 180, 153, 135]
  hours: [3, 4, 8, 6, 3]
  epn_per_hour_mwh: [5.2354, 1.6609, 0.269, 0.00314, 4.0e-05]
  pns_already_weighted_by_hours_over_24: [0.01984375, 0.0104355, 0.00414867, 6.775e-05, 7.5e-07]
expect:
  steps: {energy_mwh: 4203, EPN_mwh: 24.52076, PNS: 0.0344964, C: 0.96550358, G: 0.994165891}
published: {energy_mwh: 4203, EPN_mwh: 24.52076, PNS: 0.034496, C: 0.965504, G: 0.994165}
