about: Two parallel branches, as a network and as blocks, with and without their busbars.
source: Billinton and Allan 1996, chapter 8
recalled: true
expect:
  values:
    - {method: network, index: SAIFI, equals: 0.000698630137, within_share: 1.0e-06, published: 0.000699}
    - {method: network, index: CAIDI, equals: 5.88235294, within_share: 1.0e-06, published: 5.88}
    - {method: network, index: SAIDI, equals: 0.00410958904, within_share: 1.0e-06, published: 0.00411}
    - {method: network-with-busbars, index: SAIFI, equals: 0.0306986301, within_share: 1.0e-06, published: 0.0307}
    - {method: network-with-busbars, index: CAIDI, equals: 3.06559572, within_share: 1.0e-06, published: 3.07}
    - {method: network-with-busbars, index: SAIDI, equals: 0.094109589, within_share: 1.0e-06, published: 0.0941}
    - {method: blocks, index: SAIFI, equals: 0.000698630137, within_share: 1.0e-06, published: 0.000699}
    - {method: blocks, index: CAIDI, equals: 5.88235294, within_share: 1.0e-06, published: 5.88}
    - {method: blocks, index: SAIDI, equals: 0.00410958904, within_share: 1.0e-06, published: 0.00411}
    - {method: blocks-with-busbars, index: SAIFI, equals: 0.0306986301, within_share: 1.0e-06, published: 0.0307}
    - {method: blocks-with-busbars, index: CAIDI, equals: 3.06559572, within_share: 1.0e-06, published: 3.07}
    - {method: blocks-with-busbars, index: SAIDI, equals: 0.094109589, within_share: 1.0e-06, published: 0.0941}
