source: Liu and others 2024
expect:
  steps:
    at_75_percent:
      single: []
      double:
        - {out: [B3, B9], shed_mw: 53.25}
        - {out: [B4, B8], shed_mw: 55.5}
        - {out: [B5, B10], shed_mw: 102}
        - {out: [B19, B23], shed_mw: 145.5}
    at_peak:
      single: []
      double:
        - {out: [G13_1, G18_1], shed_mw: 42}
        - {out: [G13_1, G21_1], shed_mw: 42}
        - {out: [G13_2, G18_1], shed_mw: 42}
        - {out: [G13_2, G21_1], shed_mw: 42}
        - {out: [G13_3, G18_1], shed_mw: 42}
        - {out: [G13_3, G21_1], shed_mw: 42}
        - {out: [G18_1, G21_1], shed_mw: 245}
        - {out: [G18_1, G23_3], shed_mw: 195}
        - {out: [G18_1, B11], shed_mw: 20}
        - {out: [G21_1, G23_3], shed_mw: 195}
        - {out: [G21_1, B11], shed_mw: 20}
        - {out: [B2, B7], shed_mw: 5}
        - {out: [B2, B27], shed_mw: 5}
        - {out: [B3, B9], shed_mw: 71}
        - {out: [B4, B8], shed_mw: 74}
        - {out: [B5, B10], shed_mw: 136}
        - {out: [B6, B7], shed_mw: 5}
        - {out: [B6, B27], shed_mw: 5}
        - {out: [B19, B23], shed_mw: 194}
published: {at_75_percent: {single: [], double: [{shed_mw: 53.25}, {shed_mw: 55.5}, {shed_mw: 102}, {shed_mw: 145.5}]}}
