about: The means and standard deviations of the flows, in per unit on 100 MVA.
source: Coroiu 2011, section 4.2.3
expect:
  values:
    - {method: scheme-2n, index: flow, at: branch/1-2, over: 100, equals: 0.19466, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/1-3, over: 100, equals: 0.163343, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/2-4, over: 100, equals: 0.615722, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/2-5, over: 100, equals: 0.370979, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/3-4, over: 100, equals: 0.83202, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/4-6, over: 100, equals: -0.365134, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/5-6, over: 100, equals: -0.131539, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/1-2, statistic: sd, over: 100, equals: 0.370472, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/1-3, statistic: sd, over: 100, equals: 0.210456, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/2-4, statistic: sd, over: 100, equals: 0.127999, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/2-5, statistic: sd, over: 100, equals: 0.207083, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/3-4, statistic: sd, over: 100, equals: 0.195655, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/4-6, statistic: sd, over: 100, equals: 0.248776, within: 2.0e-05}
    - {method: scheme-2n, index: flow, at: branch/5-6, statistic: sd, over: 100, equals: 0.202627, within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/1-2, over: 100, equals: 0.194656, within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/1-3, over: 100, equals: 0.163341, within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/2-4, over: 100, equals: 0.615721, within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/2-5, over: 100, equals: 0.370977, within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/3-4, over: 100, equals: 0.832019, within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/4-6, over: 100, equals: -0.365135, within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/5-6, over: 100, equals: -0.131539, within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/1-2, statistic: sd, over: 100, equals: 0.370352,
       within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/1-3, statistic: sd, over: 100, equals: 0.210387,
       within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/2-4, statistic: sd, over: 100, equals: 0.127989,
       within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/2-5, statistic: sd, over: 100, equals: 0.207039,
       within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/3-4, statistic: sd, over: 100, equals: 0.195623,
       within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/4-6, statistic: sd, over: 100, equals: 0.248755,
       within: 2.0e-05}
    - {method: scheme-2n-plus-1, index: flow, at: branch/5-6, statistic: sd, over: 100, equals: 0.202611,
       within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/1-2, over: 100, equals: 0.190964, within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/1-3, over: 100, equals: 0.161242, within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/2-4, over: 100, equals: 0.615106, within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/2-5, over: 100, equals: 0.369895, within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/3-4, over: 100, equals: 0.830972, within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/4-6, over: 100, equals: -0.366089, within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/5-6, over: 100, equals: -0.131903, within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/1-2, statistic: sd, over: 100, equals: 0.364284,
       within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/1-3, statistic: sd, over: 100, equals: 0.207158,
       within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/2-4, statistic: sd, over: 100, equals: 0.12716,
       within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/2-5, statistic: sd, over: 100, equals: 0.204946,
       within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/3-4, statistic: sd, over: 100, equals: 0.193908,
       within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/4-6, statistic: sd, over: 100, equals: 0.246717,
       within: 2.0e-05}
    - {method: linear-at-all-in-service, index: flow, at: branch/5-6, statistic: sd, over: 100, equals: 0.201944,
       within: 2.0e-05}
