"""Where nothing fails, simulated years leave no doubt about the means."""

import pytest

from tests.methods.events.studies import checked, concerns, verdicts
from tests.support import generation, result_of, study

STORE = {"id": "B", "power_mw": 20, "energy_mwh": 20, "initial_mwh": 20}
UNIT = {"id": "G", "capacity_mw": 100}
YEARS = {"type": "sequential", "years": 100}
RARELY = {"mttf_h": 1e12, "mttr_h": 1}


def weather_and_storage(unit=UNIT, store=STORE):
    """The store carries the mild year. In the hard one, a quarter of all, three hours lack 20 MW."""
    return generation(
        [unit],
        {"series_mw": [120, 80, 80, 120, 120, 120, 120, 120]},
        weather_years=[{"id": "mild", "weight": 3}, {"id": "hard", "weight": 1}],
        storage=[store],
    )


@pytest.mark.parametrize(
    "method", [YEARS, {"type": "capacity-credit", "years": 100, "addition": {"units": [{"id": "N", "capacity_mw": 5}]}}]
)
def test_the_means_are_exact_and_settle_checks(method):
    results = checked(
        weather_and_storage(), method, {"index": "EENS", "at_most": 15}, {"index": "LOLE", "at_most": 0.74}
    )
    assert verdicts(results) == ["met", "not met"]
    assert results["m"].estimate("EENS").interval is None
    assert "observed" not in " ".join(results["m"].warnings)


@pytest.mark.parametrize("system", [weather_and_storage(unit=UNIT | RARELY), weather_and_storage(store=STORE | RARELY)])
def test_an_outage_that_the_run_never_saw_keeps_the_bounds(system):
    estimate = result_of(system, **YEARS).estimate("EENS")
    assert estimate.value == pytest.approx(15) and estimate.interval[1] > 15
    assert not concerns("bounds-where-nothing-fails", study(system, YEARS))


def test_the_correction_concerns_such_years():
    assert concerns("bounds-where-nothing-fails", study(weather_and_storage(), YEARS))
