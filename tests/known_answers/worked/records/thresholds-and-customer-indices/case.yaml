about: Indices of single customers, under three rules for what is sustained.
source: constructed
expect:
  values:
    - {method: over-5-min, index: SAIFI, equals: 2, within_share: 1.0e-06}
    - {method: over-5-min, index: SAIDI, times: 60, equals: 262.5, within_share: 1.0e-06}
    - {method: over-5-min, index: CAIFI, equals: 2.66666667, within_share: 1.0e-06}
    - {method: over-5-min, index: CTAIDI, times: 60, equals: 350, within_share: 1.0e-06}
    - {method: over-5-min, index: AIT, times: 60, equals: 147, within_share: 1.0e-06}
    - {method: over-5-min, index: C, equals: 0.999500571, within: 1.0e-09}
    - {method: over-5-min, index: G, equals: 0.99972032, within: 1.0e-09}
    - {method: over-5-min, index: CEMI, equals: 0.5, within_share: 1.0e-06}
    - {method: over-5-min-cemi-more-than-3, index: CEMI, equals: 0, within_share: 1.0e-06}
    - {method: over-5-min, index: CELID_S, equals: 0.5, within_share: 1.0e-06}
    - {method: over-5-min, index: CELID_T, equals: 0.75, within_share: 1.0e-06}
    - {method: over-5-min, index: ENS, equals: 1.225, within_share: 1.0e-06}
    - {method: over-3-min, index: SAIFI, equals: 2.65, within_share: 1.0e-06}
    - {method: over-3-min, index: SAIDI, times: 60, equals: 265.25, within_share: 1.0e-06}
    - {method: over-3-min, index: CAIFI, equals: 2.94444444, within_share: 1.0e-06}
    - {method: over-3-min, index: CTAIDI, times: 60, equals: 294.722222, within_share: 1.0e-06}
    - {method: over-3-min, index: AIT, times: 60, equals: 148.4, within_share: 1.0e-06}
    - {method: over-3-min, index: C, equals: 0.999495339, within: 1.0e-09}
    - {method: over-3-min, index: G, equals: 0.999717656, within: 1.0e-09}
    - {method: over-3-min, index: CEMI, equals: 0.5, within_share: 1.0e-06}
    - {method: over-3-min-cemi-more-than-3, index: CEMI, equals: 0.5, within_share: 1.0e-06}
    - {method: over-3-min, index: CELID_S, equals: 0.5, within_share: 1.0e-06}
    - {method: over-3-min, index: CELID_T, equals: 0.75, within_share: 1.0e-06}
    - {method: over-3-min, index: ENS, equals: 1.23666667, within_share: 1.0e-06}
    - {method: at-least-3-min, index: SAIFI, equals: 2.8, within_share: 1.0e-06}
    - {method: at-least-3-min, index: SAIDI, times: 60, equals: 265.7, within_share: 1.0e-06}
    - {method: at-least-3-min, index: CAIFI, equals: 3.11111111, within_share: 1.0e-06}
    - {method: at-least-3-min, index: CTAIDI, times: 60, equals: 295.222222, within_share: 1.0e-06}
    - {method: at-least-3-min, index: AIT, times: 60, equals: 149, within_share: 1.0e-06}
    - {method: at-least-3-min, index: C, equals: 0.999494482, within: 1.0e-09}
    - {method: at-least-3-min, index: G, equals: 0.999716514, within: 1.0e-09}
    - {method: at-least-3-min, index: CEMI, equals: 0.5, within_share: 1.0e-06}
    - {method: at-least-3-min-cemi-more-than-3, index: CEMI, equals: 0.5, within_share: 1.0e-06}
    - {method: at-least-3-min, index: CELID_S, equals: 0.5, within_share: 1.0e-06}
    - {method: at-least-3-min, index: CELID_T, equals: 0.75, within_share: 1.0e-06}
    - {method: at-least-3-min, index: ENS, equals: 1.24166667, within_share: 1.0e-06}
