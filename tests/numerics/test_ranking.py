from gridproof.numerics.ranking import largest_first


def test_values_that_differ_by_rounding_keep_their_order():
    assert largest_first([1.0, 0.3, 0.1 + 0.2, 0.0, 2.0, 0.30001, 0.0]).tolist() == [4, 0, 5, 1, 2, 3, 6]
    assert largest_first([]).tolist() == []
