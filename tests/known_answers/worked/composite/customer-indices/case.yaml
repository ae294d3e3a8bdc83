source: constructed on Coroiu 2011, eq. 3.95-3.113
inputs:
  customers: [100, 50, 10, 40]
  load_mw: [2, 1, 5, 1.5]
  event_frequency_per_yr: [0.5, 0.2, 0.1]
  interruption_h: [4, 10, 2]
  lost_fraction_load_point_by_event: [[1, 0, 1], [1, 1, 0], [0, 0.4, 0], [0, 0, 0]]
expect:
  steps:
    acif: [0.6, 0.7, 0.08, 0]
    acit_h: [2.2, 4, 0.8, 0]
    aid_h: [3.666666667, 5.714285714, 10, null]
    saifi: 0.479
    caifi: 0.6220779221
    saidi_h: 2.14
    caidi_h: 4.467640919
    asai: 0.9997557078
    ens_mwh: 12.4
    aens_mwh: 0.062
    acci_mwh: 0.08051948052
