source: Coroiu 2011, eq. 5.27
inputs: {mean_now_mw: 180, sd_now_mw: 18, mean_later_mw: 198, sd_later_mw: 19.8, correlation: 0.8, observed_now_mw: 207}
expect:
  steps: {mean_mw: 221.76, sd_mw: 11.88}
