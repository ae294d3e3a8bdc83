import numpy as np
import pytest
from scipy.spatial.distance import pdist

from gridproof.numerics.layout import laid_out


def test_a_chain_is_a_straight_line_with_even_steps():
    x, y = laid_out(4, np.array([2, 0, 3]), np.array([0, 3, 1])).T
    assert not y.any()
    assert np.abs(np.diff(x[[2, 0, 3, 1]])) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(("count", "links"), [(2, 0), (3, 0), (6, 5)])
def test_no_two_nodes_share_a_place(count, links):
    assert pdist(laid_out(count, np.zeros(links, int), np.arange(1, links + 1))).min() > 0


def test_a_large_ring_is_round():
    nodes = np.arange(500)
    radii = np.hypot(*laid_out(500, nodes, np.roll(nodes, 1)).T)
    assert radii == pytest.approx(radii.mean(), rel=0.1)
