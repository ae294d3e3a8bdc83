about: Exact indices, and the spread of simulated years. The median lies on a steep flank, and is not compared.
source: Billinton and Allan 1996, appendix 2, tables 5, 7
expect:
  values:
    - {method: convolution, index: LOLP, equals: 0.001075340601, within_share: 1.0e-06}
    - {method: convolution, index: LOLE, equals: 9.394175489, within_share: 1.0e-06, published: 9.39418}
    - {method: convolution, index: EPNS, equals: 0.134649549, within_share: 1.0e-06}
    - {method: convolution, index: EENS, equals: 1176.29846, within_share: 1.0e-06, published: 1176}
    - {method: convolution, index: LOLF, equals: 2.019674696, within_share: 1.0e-06}
    - {method: convolution, index: EVENT_DURATION, equals: 4.651330983, within_share: 1.0e-06}
    - {method: convolution, index: C, equals: 0.9989246594, within_share: 1.0e-06}
    - {method: convolution, index: G, equals: 0.999923103, within_share: 1.0e-06, published: 0.999923}
    - {method: state-sampling, index: LOLP, equals: 0.001075340601, within_std_errors: 4}
    - {method: state-sampling, index: LOLE, equals: 9.394175489, within_std_errors: 4, published: 9.39418}
    - {method: state-sampling, index: EPNS, equals: 0.134649549, within_std_errors: 4}
    - {method: state-sampling, index: EENS, equals: 1176.29846, within_std_errors: 4, published: 1176}
    - {method: state-sampling, index: LOLF, equals: 2.019674696, within_std_errors: 4}
    - {method: state-sampling, index: EVENT_DURATION, equals: 4.651330983, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLP, equals: 0.001075340601, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLE, equals: 9.394175489, within_std_errors: 4, published: 9.39418}
    - {method: sequential-continuous, index: EPNS, equals: 0.134649549, within_std_errors: 4}
    - {method: sequential-continuous, index: EENS, equals: 1176.29846, within_std_errors: 4, published: 1176}
    - {method: sequential-continuous, index: LOLF, equals: 2.019674696, within_std_errors: 4}
    - {method: sequential-continuous, index: EVENT_DURATION, equals: 4.651330983, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLE, equals: 9.393, within_std_errors: 4}
    - {method: sequential-continuous, index: EENS, equals: 1176, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLF, equals: 2.021, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLE, statistic: sd, equals: 16.18, within_share: 0.05}
    - {method: sequential-continuous, index: EENS, statistic: sd, equals: 2910, within_share: 0.05}
    - {method: sequential-continuous, index: LOLF, statistic: sd, equals: 2.795, within_share: 0.05}
    - {method: sequential-continuous, index: LOSS_FREE_YEARS, equals: 0.4255, within_std_errors: 4}
    - {method: sequential-continuous, index: LOLE, statistic: p90, equals: 29.17, within_share: 0.05}
    - {method: sequential-continuous, index: LOLE, statistic: p95, equals: 43.15, within_share: 0.05}
    - {method: sequential-continuous, index: LOLE, statistic: p99, equals: 74.89, within_share: 0.05}
    - {method: sequential-continuous, index: EENS, statistic: p90, equals: 3485, within_share: 0.05}
    - {method: sequential-continuous, index: EENS, statistic: p95, equals: 6208, within_share: 0.05}
    - {method: sequential-continuous, index: EENS, statistic: p99, equals: 14440, within_share: 0.05}
    - {method: sequential-continuous, index: LOLF, statistic: p90, equals: 6, within: 1}
    - {method: sequential-continuous, index: LOLF, statistic: p95, equals: 8, within: 1}
    - {method: sequential-continuous, index: LOLF, statistic: p99, equals: 12, within: 1}
    - {method: sequential, index: LOLP, equals: 0.001075340601, within_std_errors: 4}
    - {method: sequential, index: LOLE, equals: 9.394175489, within_std_errors: 4, published: 9.39418}
    - {method: sequential, index: EPNS, equals: 0.134649549, within_std_errors: 4}
    - {method: sequential, index: EENS, equals: 1176.29846, within_std_errors: 4, published: 1176}
    - {method: sequential, index: LOLF, equals: 1.913130784, within_std_errors: 4}
  steps:
    exact:
      lolf_from_unit_failures: 0.3474230353
      lolf_from_load_steps: 1.672251661
      energy_demand_mwh: 15297074.71
      sd_of_deficit_per_state_sample_mw: 5.572825282
