about: A chain of three areas by their means and variances.
source: Oboskalov 2002, example 4.6, tables 4.4-4.6
source_differs: wrong
expect:
  values:
    - {method: area-reduction, index: LOLP, at: area/A, equals: 0.02460025, within_share: 0.0001, published: 0.025}
    - {method: area-reduction, index: EPNS, at: area/A, equals: 0.9328936, within_share: 0.0001, published: 0.93}
    - {method: area-reduction, index: LOLP, at: area/B, equals: 0.001219324, within_share: 0.0001, published: 0.002}
    - {method: area-reduction, index: EPNS, at: area/B, equals: 0.04729262, within_share: 0.0001, published: 0.12}
    - {method: area-reduction, index: LOLP, at: area/C, equals: 0.06748576, within_share: 0.0001, published: 0.067}
    - {method: area-reduction, index: EPNS, at: area/C, equals: 2.968242, within_share: 0.0001, published: 2.97}
  steps:
    A_reduced: [-60.95484, 3078.16]
    B_reduced: [-184.975, 1581.136]
    C_reduced: [-33.15102, 4534.08]
    C_assisted: [-149.6052, 10017.01]
    A_assisted: [-197.8245, 10116.21]
    B_assisted: [-418.4373, 19060.37]
published:
  A_reduced: [-61, 3078]
  B_reduced: [-185, 1581]
  C_reduced: [-33.2, 4534]
  C_assisted: [-149.6, 10017]
  A_assisted: [-198, 10116]
  B_assisted: [-478.1, 28670]
