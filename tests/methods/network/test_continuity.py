import numpy as np
import pytest
from scipy.integrate import quad

import gridproof
from tests.methods.network.test_probabilistic_flow import FARM, flow, uncertain
from tests.networks import network, triangle
from tests.support import problems_of, result_of, study


def test_continuity_watches_the_largest_inflow_and_says_what_it_is_not():
    result = result_of(uncertain(), "continuity", outages="units", impulses=7)
    overload = flow("independent", "mixture", overload_on="active-power").value("overload_probability", "branch/AB")
    assert dict(zip(*(column.values for column in result.tables[0].columns[:2]), strict=True)) == {"B": "AB", "C": "AC"}
    assert result.value("LOLP", "bus/B") == pytest.approx(overload, rel=0.25)
    assert result.value("EENS") == pytest.approx(result.value("EENS", "bus/B") + result.value("EENS", "bus/C"))
    assert {type(each.value) for each in result.indices} == {float, type(None)}
    assert "not an adequacy result" in result.warnings[0]
    assert (
        "no rated branch at bus 'B'"
        in problems_of(study(uncertain(), {"type": "continuity", "monitored": {"B": "AC"}}))[0]
    )


def test_a_high_measurement_raises_the_predicted_risk():
    random = np.random.default_rng(0)
    history = (100 + 12 * random.normal(size=(30, 1)) + 4 * random.normal(size=(30, 24))).ravel()

    def predicted(measured_mw):
        prediction = {"history_mw": {"C": history}, "hour": 22, "measured_mw": {"C": measured_mw}, "hours_ahead": 3}
        table = result_of(uncertain(), "continuity", prediction=prediction).tables[-1]
        return {row[:2]: row[2:] for row in zip(*(column.values for column in table.columns), strict=True)}[
            "23:00", "C"
        ]

    (high_mw, sd_mw, high, _), (_, _, low, _) = predicted(150), predicted(100)
    assert 135 < high_mw < 155
    assert sd_mw < 8
    assert high > 0.1 > 100 * low


def test_wind_alone_gives_the_risk_of_its_weibull_law():
    """The line brings 100 MW less the wind, which is above its 85 MW below 7.5 m/s and above 25 m/s."""
    system = network(
        [{"id": "A", "voltage_pu": 1}, {"id": "C", "load_mw": 100}],
        [{"from": "A", "to": "C", "x_pu": 0.01, "rating_mva": 85}],
        [{"id": "G", "bus": "A", "capacity_mw": 200}],
        wind_farms=[FARM],
    )

    def above(excess_mw):
        return 1 - np.exp(-(((7.5 - 0.3 * excess_mw) / 9) ** 2)) + np.exp(-((25 / 9) ** 2))

    result = result_of(system, "continuity")
    assert result.value("LOLP", "bus/C") == pytest.approx(above(0), abs=0.005)
    assert result.value("EENS", "bus/C") == pytest.approx(8760 * quad(above, 0, 15)[0], rel=1e-3)
    assert len(result.warnings) == 1
    assert "too few for bus C" in result_of(system, "continuity", impulses=5).warnings[1]


def test_what_the_screen_leaves_out_is_counted():
    assert (
        "split the network with a probability of 0.00725"
        in result_of(uncertain(), "continuity", outages="both").warnings[1]
    )
    system = triangle()
    system["units"] = [{**each, "mttf_h": None, "mttr_h": None} for each in system["units"]]
    assert "outages of units, but none" in result_of(system, "continuity", outages="both").warnings[1]


def test_a_level_without_a_solution_is_named():
    with pytest.raises(gridproof.ComputationError, match="at 30 times the load, the power flow does not converge"):
        result_of(uncertain(load_profile={"factors": [1, 30]}), "continuity")


def test_a_prediction_needs_a_history_that_can_bear_it():
    def prediction(days):
        return {"history_mw": {"C": np.arange(24 * days) % 7 + 100}, "hour": 23, "measured_mw": {"C": 150}}

    method = {"type": "continuity", "prediction": prediction(3)}
    assert "has 72 values; it must cover 4 or more" in problems_of(study(uncertain(), method))[0]
    _, short, far = result_of(uncertain(), "continuity", prediction=prediction(4)).warnings
    assert "fewer than 20 days" in short
    assert "far outside its history" in far
