import numpy as np
import pytest

from tests.networks import loaded, triangle
from tests.support import problems_of, study

FARM = {"id": "W", "bus": "C", "capacity_mw": 30, "cut_in_m_s": 3, "rated_m_s": 12, "cut_out_m_s": 25}
WEIBULL = {"weibull_shape": 2, "weibull_scale_m_s": 10}


def changed(table, row, **fields):
    system = triangle()
    system[table][row] |= fields
    return system


def correlated(*entries):
    return triangle(wind_farms=[{**FARM, **WEIBULL, "id": id} for id in "UVW"], correlations=entries)


@pytest.mark.parametrize(
    ("system", "words"),
    [
        (changed("branches", 0, to="Z"), "unknown bus 'Z'"),
        (changed("branches", 0, to="A"), "is the bus at which it starts"),
        (changed("branches", 0, rating_mva=0), "must be above 0"),
        (changed("branches", 0, mttf_h=None, mttr_h=None, availability=0), "write 'in_service: false'"),
        (changed("buses", 1, customers=None), "other buses with load have customers"),
        (changed("buses", 1, voltage_min_pu=1.1, voltage_max_pu=0.9), "must not be above 'voltage_max_pu'"),
        (changed("buses", 1, x=1, y=1), "places of all buses or none"),
        (changed("units", 0, capacity_mw=-5), "give it the same 'minimum_mw'"),
        (changed("units", 0, cost_per_mwh=None, cost_points="5 1; 2 3"), "pairs with rising MW"),
        (triangle(common_modes=[{"id": "x", "branches": "AB, AD", "availability": 0.9}]), "no 'AD' among the branches"),
        (triangle(common_modes=[{"id": "x", "branches": "AB"}]), "outage data is needed"),
        (triangle(load_profile={"factors": [1, 1]}, period_h=3), "the load profile lasts 2 h"),
        (triangle(wind_farms=[FARM]), "or a series in 'wind_speeds_m_s'"),
        (triangle(wind_farms=[{**FARM, **WEIBULL, "rated_m_s": 2}]), "must be above 'cut_in_m_s'"),
        (triangle(wind_farms=[FARM], wind_speeds_m_s={"W": [5] * 30}), "that vary as wind does"),
        (correlated({"between": ["wind/U", "load/B"], "coefficient": 0.5}), "'load/B' is no uncertain load"),
        (correlated({"between": ["wind/*"], "coefficient": -0.9, "measure": "copula"}), "contradict each other"),
        (correlated({"between": ["wind/U", "wind/V"], "coefficient": -1}), "allow no such coefficient"),
        ({"type": "network", "base_mva": 100}, "missing 'buses', 'branches', 'units'"),
    ],
)
def test_a_fault_is_named(system, words):
    assert words in problems_of(study(system, {"type": "enumeration", "order": 1}))[0]


def test_a_weibull_law_is_fitted_to_measured_speeds_with_the_calms_apart():
    from scipy.stats import weibull_min

    speeds = np.round(8 * np.random.default_rng(0).weibull(2.2, 900), 2)
    (farm,) = loaded(triangle(wind_farms=[FARM], wind_speeds_m_s={"W": [*speeds, *[0] * 100]})).wind_farms
    shape, _, scale = weibull_min.fit(speeds, floc=0)
    assert (farm.shape, farm.scale_m_s, farm.calm_share) == pytest.approx((shape, scale, 0.1), rel=1e-4)
    assert farm.mean_mw == pytest.approx(0.9 * farm.output_mw(speeds).mean(), rel=0.02)


@pytest.mark.parametrize(("measure", "coefficient"), [("pearson", 0.795), ("spearman", 0.786), ("copula", 0.8)])
def test_each_measure_of_correlation_becomes_that_of_the_copula(measure, coefficient):
    system = loaded(correlated({"between": ["wind/U", "wind/W"], "coefficient": coefficient, "measure": measure}))
    assert system.correlation[0].tolist() == pytest.approx([1, 0, 0.8], abs=1e-3)
