about: The four states of a peaking unit.
source: constructed on Coroiu 2011, section 3.4.2
expect:
  values:
    - {method: state-space, index: probability, at: state/reserve, equals: 0.7748830995, within_share: 1.0e-08}
    - {method: state-space, index: probability, at: state/in_service, equals: 0.1503006012, within_share: 1.0e-08}
    - {method: state-space, index: probability, at: state/out_needed, equals: 0.01636606546, within_share: 1.0e-08}
    - {method: state-space, index: probability, at: state/out_not_needed, equals: 0.0584502338, within_share: 1.0e-08}
  steps: {unavailability_when_needed: 0.09819639279, conventional_forced_outage_rate: 0.3323442136}
