import math
from types import SimpleNamespace

import pytest
from pytest import approx

import gridproof
from gridproof.methods.feeder import failure_effects
from gridproof.methods.feeder.options import Counting
from gridproof.results.result import Estimate, Result, bounded, exact
from tests.methods.feeder.feeders import small
from tests.support import generation, system_of

OWN = {"SAIFI": 10 / 3, "SAIDI": 31 / 3, "EENS": 3.1}


def supplied_by(*indices, period_h=8760.0):
    context = SimpleNamespace(result_of=lambda reference: Result(period_h=period_h, indices=list(indices)))
    options = Counting(supply={"from_method": "bulk"})
    return failure_effects.run(system_of(small(), "failure-effects"), options, context)


def shares(result, index):
    columns = {column.name: column.values for column in result.tables[0].columns}
    return dict(zip(columns["Origin"], columns[f"Share of {index}"], strict=True))


def test_both_methods_add_the_supply_with_its_error_scaled_to_a_year():
    supply = {"system": "net", "supply": {"from_method": "bulk"}}
    scenario = gridproof.load(
        {
            "format": 1,
            "title": "Test",
            "systems": {"plant": generation(), "net": small()},
            "methods": {
                "predicted": {"type": "failure-effects", **supply},
                "simulated": {"type": "sequential", "years": 2000, **supply},
                "bulk": {"type": "sequential", "system": "plant", "years": 500},
            },
        }
    )
    results = gridproof.run(scenario, workers=1)
    bulk, predicted, simulated = results["bulk"], results["predicted"], results["simulated"]
    weeks = 8760 / 168
    assert predicted.value("SAIDI", "load_point/C") == approx(12 + weeks * bulk.value("SAIDI"))
    assert predicted.value("EENS") == approx(3.1 + 2628 * (1 - bulk.value("G")))
    error = weeks * bulk.estimate("SAIFI").std_error
    assert predicted.estimate("SAIFI").std_error == approx(error)
    assert simulated.estimate("SAIFI").std_error == approx(
        math.hypot(error, simulated.estimate("SAIFI_FEEDER").std_error)
    )
    assert simulated.find("SAIDI", statistic="p95") is None
    assert simulated.value("SAIDI_FEEDER", statistic="p95") > simulated.value("SAIDI_FEEDER")
    for id in ("predicted", "simulated"):
        task, result = scenario.methods[id], results[id]
        offered = set(task.method.provides(task.system, task.options)["system"].indices)
        assert {each.index for each in result.indices if each.at == "system"} == offered
        for index in OWN:
            assert result.value(index) == approx(result.value(f"{index}_FEEDER") + result.value(f"{index}_SUPPLY"))
            assert shares(result, index)["Feeders"] == approx(
                100 * result.value(f"{index}_FEEDER") / result.value(index)
            )


def test_the_supply_is_split_into_generation_and_transmission_where_it_says_how():
    causes = {"GENERATION": (0.25, 0.1), "NETWORK": (0.75, 0.2)}
    parts = [Estimate(f"{index}_{cause}", "system", "mean", *causes[cause], "") for index in OWN for cause in causes]
    result = supplied_by(exact("SAIFI", 1), exact("SAIDI", 1), exact("EENS", 1), exact("G", 1 - 0.9 / 2628), *parts)
    assert shares(result, "EENS") == approx({"Generation": 5.625, "Transmission": 16.875, "Feeders": 77.5})
    assert result.tables[0].columns[5].std_errors == approx([0.09, 0.18, None])


def test_bounds_on_the_supply_carry_through():
    estimate = supplied_by(bounded("SAIFI", 1, 1, 2), exact("SAIDI", 2)).estimate("CAIDI")
    assert estimate.certain
    assert estimate.interval == approx(((OWN["SAIDI"] + 2) / (OWN["SAIFI"] + 2), estimate.value))


def test_a_lopsided_interval_of_the_supply_stays_lopsided():
    estimate = supplied_by(Estimate("SAIDI", "system", "mean", 2.0, 0.5, "h", (1.0, 5.0))).estimate("SAIDI")
    assert estimate.interval == approx((OWN["SAIDI"] + 1, OWN["SAIDI"] + 5))


def test_what_the_supply_lacks_is_undefined_and_not_taken_for_zero():
    result = supplied_by(exact("SAIDI", 2))
    assert [result.value(index) for index in ("SAIFI", "CAIDI", "CAIFI", "ACCI")] == [None] * 4
    assert result.value("EENS") == approx(3.1 + 2 * 0.3)
    assert "gives no SAIFI" in result.warnings[0]
    with pytest.raises(gridproof.ComputationError, match="needs SAIFI, SAIDI or G"):
        supplied_by(exact("LOLP", 0.1))
