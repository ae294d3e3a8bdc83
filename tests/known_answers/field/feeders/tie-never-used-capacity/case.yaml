about: A tie that can never restore anyone is accepted without a warning.
why: 2 MW was typed as 2 kW. The only load is 500 kW, so no transfer fits; at 2000 kW SAIDI is 0.5 h.
expect:
  warning: ["tie 'Backfeed' never restores anyone", "'capacity_kw' is 2, but the least average load .* is 500 kW"]
