"""Radial distribution networks."""

import numpy as np

from tests.known_answers.comparisons import step


@step("interruption-cost", rel=1e-6)
def cost(case):
    at_30_min, at_2_h = case.system().damage[0].at(np.array([0.5, 2]))
    return {"cost_per_kw_at_30min": at_30_min, "cost_per_kw_at_2h": at_2_h}
