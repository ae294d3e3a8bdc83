"""Storage, flexible demand, series, unit models, weather years and maintenance."""

import numpy as np
import pytest
from scipy.optimize import linprog

import gridproof
from gridproof.systems.summaries import summary_of
from tests.methods.areas.networks import areas_system, random_system
from tests.support import (
    DATA,
    DAY,
    UNITS,
    assert_within_std_errors,
    generation,
    problems_of,
    result_of,
    study,
    system_of,
)

FIRM = [{"id": "G", "capacity_mw": 100}]


def certain(deficits, step_h=1, **keys):
    """One year of a system in which nothing is random."""
    return result_of(
        generation(FIRM, {"series_mw": 100 + np.array(deficits), "step_h": step_h}, **keys), "sequential", years=2
    )


def store(id, power_mw, energy_mwh, **more):
    return {"id": id, "power_mw": power_mw, "energy_mwh": energy_mwh, "initial_mwh": energy_mwh, **more}


@pytest.mark.parametrize(("energies", "deficits"), [((10, 30), (10, 10, 20)), ((15, 15), (10, 20))])
def test_stores_come_down_to_a_common_time_to_go(energies, deficits):
    assert certain(deficits, storage=[store(at, 10, mwh) for at, mwh in enumerate(energies)]).value("EENS") == 0


@pytest.mark.parametrize("seed", range(8))
def test_without_recharging_the_energy_lost_is_that_of_perfect_foresight(seed):
    random = np.random.default_rng(seed)
    step_h, deficits = random.choice([0.25, 1, 3]), random.uniform(0, 40, 6)
    power, energy, efficiency = random.uniform(5, 20, 3), step_h * random.uniform(5, 60, 3), random.uniform(0.7, 1, 3)
    limits = np.vstack([np.kron(np.eye(3), np.ones(6)), np.kron(np.ones(3), np.eye(6))])
    best = linprog(
        -np.ones(18),
        limits,
        [*(energy * efficiency / step_h), *deficits],
        bounds=[(0, mw) for mw in np.repeat(power, 6)],
    )
    stores = [store(at, power[at], energy[at], discharge_efficiency=efficiency[at]) for at in range(3)]
    assert certain(deficits, step_h, storage=stores).value("EENS") == pytest.approx(
        step_h * (deficits.sum() + best.fun), abs=1e-6
    )


@pytest.mark.parametrize(
    ("keys", "lost_mwh"),
    [
        ({}, 0),
        ({"charge_mw": 4}, 12),
        ({"charge_efficiency": 0.8, "discharge_efficiency": 0.5}, 12),
        ({"retention_per_h": 0.5}, 12.5),
        ({"energy_mwh": 15}, 5),
    ],
)
def test_limits_and_losses_of_a_store(keys, lost_mwh):
    assert certain([-10, -10, 20], storage=[store("S", 20, 50, initial_mwh=0) | keys]).value("EENS") == pytest.approx(
        lost_mwh
    )


def test_the_store_with_least_time_to_go_charges_first():
    stores = [store("A", 10, 100, initial_mwh=20), store("B", 10, 100, initial_mwh=0)]
    assert certain([-10, 20], storage=stores).value("EENS") == 0


def test_inflow_serves_the_load_then_fills_the_store_and_is_then_spilled():
    reservoir = store("R", 10, 12, initial_mwh=0, charge_mw=0)
    result = certain([4, -50, 15, 10], storage=[reservoir], inflow_series_mw={"R": [30, 0, 0, 1]})
    assert result.value("EENS") == pytest.approx(5 + 7)


def test_a_full_reservoir_passes_its_inflow_and_refills_after_quiet_steps():
    reservoir = store("R", 10, 6, charge_mw=0)
    result = certain([-9, -9, 12, -9, -9, -9, 12], storage=[reservoir], inflow_series_mw={"R": [2, 2, 2, 1, 1, 1, 2]})
    assert result.value("EENS") == pytest.approx((12 - 2 - 6) + (12 - 2 - 3))


def test_a_store_helps_and_charges_across_a_tie_within_its_limit():
    areas = {"A": {"load": {"series_mw": [0, 0, 130]}}, "B": {"load": {"series_mw": [0, 0, 4]}}}
    tie = {"id": "T", "from": "A", "to": "B", "capacity_mw": 10, "reverse_capacity_mw": 12}
    system = areas_system(
        areas, [tie], [{**FIRM[0], "area": "A"}], storage=[store("S", 50, 50, initial_mwh=0, area="B")]
    )
    result = result_of(system, "sequential", years=2)
    assert [
        result.value("EENS", "area/A"),
        result.value("EENS", "area/B"),
        result.value("DISCHARGED_ENERGY"),
    ] == pytest.approx([18, 0, 16])
    assert result.value("TIE_AT_LIMIT", "tie/T") == pytest.approx(1)


def test_with_every_resource_unlimited_ties_equal_one_area():
    system = random_system(1, 3, steps=24)
    system["ties"] = [
        {"id": tie["id"], "from": tie["from"], "to": tie["to"], "unlimited": True} for tie in system["ties"]
    ]
    outages = {"mttf_h": 20, "mttr_h": 3}
    system["storage"] = [
        store(id, 8, mwh, area=id, charge_efficiency=0.9, **outages) for id, mwh in (("A", 10), ("C", 30))
    ]
    system["load_shifting"] = [{"id": "D", "area": "B", "power_mw": 6, "energy_mwh": 12, "payback_h": 3, **outages}]
    system["interruptible_load"] = [{"id": "I", "area": "C", "power_mw": 5, "max_calls": 1}]
    apart, merged = (result_of({**system, "merge_areas": merge}, "sequential", years=400) for merge in (False, True))
    for index in ("EENS", "LOLE", "LOLF", "DISCHARGED_ENERGY", "UNREPAID_ENERGY", "INTERRUPTED_ENERGY"):
        assert 0 < apart.value(index) == pytest.approx(merged.value(index), rel=1e-9)


@pytest.mark.parametrize(
    ("budget", "cut_mwh"), [({}, 50), ({"max_calls": 1}, 30), ({"max_call_h": 2}, 40), ({"max_energy_mwh": 25}, 25)]
)
def test_interruptible_load_keeps_its_budgets_and_is_no_loss(budget, cut_mwh):
    result = certain([10, 10, 10, 0, 10, 10], interruptible_load=[{"id": "I", "power_mw": 15, **budget}])
    assert [result.value("INTERRUPTED_ENERGY"), result.value("EENS")] == pytest.approx([cut_mwh, 50 - cut_mwh])


def test_a_debt_is_repaid_from_storage_and_otherwise_lost_when_due():
    shifting = [{"id": "D", "power_mw": 10, "energy_mwh": 50, "payback_h": 2}]
    assert certain([8, 0, -3, -9], load_shifting=shifting).value("UNREPAID_ENERGY") == pytest.approx(5)
    assert certain([8, 0, 0, 0], load_shifting=shifting, storage=[store("S", 2, 9)]).value("EENS") == pytest.approx(2)


@pytest.mark.parametrize(("interest", "largest_mwh", "lost_mwh"), [(0.5, 50, 15), (-0.5, 50, 0), (0.5, 10, 2 + 5 + 7)])
def test_a_debt_grows_by_its_interest_and_is_lost_beyond_its_limit(interest, largest_mwh, lost_mwh):
    shifting = [{"id": "D", "power_mw": 10, "energy_mwh": largest_mwh, "payback_h": 2, "interest_per_h": interest}]
    result = certain([8, 0, -3, -9], load_shifting=shifting)
    assert [result.value("UNREPAID_ENERGY"), result.value("EENS")] == pytest.approx([lost_mwh] * 2)


def test_a_store_that_does_nothing_changes_no_history():
    plain, stored = (
        result_of(generation(**keys), "sequential", years=500) for keys in ({}, {"storage": [store("S", 0, 0)]})
    )
    assert stored.value("EENS") == pytest.approx(plain.value("EENS"), rel=1e-12)


def varied_system():
    random, states = np.random.default_rng(0), {"full": 60, "half": 25, "out": 0}
    moves = [("full", "half", 0.02), ("half", "out", 0.1), ("out", "full", 0.15), ("half", "full", 0.05)]
    return generation(
        [
            {**UNITS[0], "profile": "season"},
            {"id": "G2", "capacity_mw": 60},
            UNITS[2],
            {"id": "wind", "capacity_mw": 30, "profile": "wind"},
        ],
        {"series_mw": DAY * 2},
        profiles={"season": np.repeat([1, 0.8], 24), "wind": random.random(48)},
        unit_states=[{"unit": "G2", "state": name, "capacity_mw": mw} for name, mw in states.items()],
        unit_transitions=[{"unit": "G2", "from": start, "to": end, "rate_per_h": rate} for start, end, rate in moves],
        maintenance=[{"unit": "G3", "member": 1, "start_h": 6.5, "duration_h": 5}],
        weather_years=[{"id": "mild", "weight": 3}, {"id": "hot", "weight": 1}],
        load_uncertainty=[{"factor": 0.95}, {"factor": 1.1}],
    )


METHODS = [
    {"type": "state-sampling", "samples": 200_000},
    {"type": "state-sampling", "samples": 60_000, "importance": "cross-entropy"},
    {"type": "sequential", "years": 30_000},
    {"type": "sequential", "years": 30_000, "clock": "continuous"},
    {"type": "transition-sampling", "years": 30_000},
]


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method["type"])
def test_every_method_agrees_on_series_states_maintenance_and_weather_years(method):
    exact, result = result_of(varied_system(), "convolution"), result_of(varied_system(), **method)
    for index in ("LOLE", "EENS", "G", "SAIDI", "LOLE_DAILY_PEAK"):
        assert_within_std_errors(result.estimate(index), exact.value(index))
    for year in ("mild", "hot"):
        assert_within_std_errors(
            result.estimate("EENS", f"weather_year/{year}"), exact.value("EENS", f"weather_year/{year}")
        )
    assert result.value("EENS") == pytest.approx(
        0.75 * result.value("EENS", "weather_year/mild") + 0.25 * result.value("EENS", "weather_year/hot")
    )


@pytest.mark.parametrize("method", [METHODS[0], METHODS[3]], ids=lambda method: method["type"])
def test_a_cycle_of_states_and_a_wind_series_have_the_exact_frequency(method):
    system = {key: value for key, value in varied_system().items() if key != "maintenance"}
    system["units"][0], system["profiles"] = UNITS[0], {"wind": system["profiles"]["wind"]}
    if method["type"] == "sequential":
        system["unit_states"] = [{**state, "distribution": "lognormal", "sd_h": 9} for state in system["unit_states"]]
    assert_within_std_errors(
        result_of(system, **method).estimate("LOLF"), result_of(system, "convolution").value("LOLF")
    )


def test_intervals_over_weather_years_cover_the_exact_value_and_leave_out_their_spread():
    system = generation(load={"series_mw": [*DAY, *(mw + 30 for mw in DAY)]}, weather_years=[{"id": 1}, {"id": 2}])
    exact = result_of(system, "convolution").value("LOLE")
    estimates = [result_of(system, "sequential", years=300, seed=seed).estimate("LOLE") for seed in range(60)]
    assert sum(low <= exact <= high for low, high in (each.interval for each in estimates)) >= 52
    assert np.std([each.value for each in estimates]) == pytest.approx(
        np.mean([each.std_error for each in estimates]), rel=0.3
    )


def test_statistics_and_timing_follow_the_weights_where_the_years_do_not_divide_by_them():
    """Of 70 years, the ten bad weather years get 30."""
    load = {"series_mw": [90, 110] * 10 + [90, 90] * 20}
    result = result_of(
        generation(FIRM, load, weather_years=[{"id": at} for at in range(30)]),
        "sequential",
        years=70,
        statistics={"LOLE": ["p60"]},
    )
    assert result.value("LOSS_FREE_YEARS") == pytest.approx(2 / 3, abs=0.5 / 70)
    assert result.value("LOLE", statistic="p60") == 0
    by_hour = next(table for table in result.tables if table.id == "risk-by-hour")
    assert sum(by_hour.columns[1].values) == pytest.approx(result.value("LOLE")) == pytest.approx(1 / 3)


def test_calendar_years_keep_their_leap_days():
    load = {"series_mw": [90] * 365 + [110] * 366, "step_h": 24, "start": "2019-01-01"}
    system = generation(FIRM, load, weather_years=[{"id": 2019}, {"id": 2020}])
    for result in (result_of(system, "convolution"), result_of(system, "sequential", years=6)):
        assert (result.period_h, result.value("LOLE"), result.value("LOLE", "weather_year/2020")) == (8772, 4392, 8784)


def rts79(**keys):
    load = {"series_mw": {"file": DATA / "rts79/load_series.csv", "column": "load_mw"}}
    return generation(DATA / "rts79/units.csv", load, **keys)


@pytest.mark.parametrize(
    ("keys", "hours", "energy_mwh"),
    [
        ({}, 9.394175, 1176.298),
        ({"schedule_maintenance": "levelled-reserve"}, 18.347, 2191.06),
        ({"load_uncertainty": [{"factor": factor} for factor in (0.95, 1, 1.05)]}, 11.7993, 1549.93),
    ],
)
def test_rts79_with_maintenance_only_when_asked_and_with_an_uncertain_load(keys, hours, energy_mwh):
    result = result_of(rts79(**keys), "convolution")
    assert [result.value("LOLE"), result.value("EENS")] == pytest.approx([hours, energy_mwh], rel=3e-5)


def test_rts79_has_its_known_days_events_and_tails():
    """The figures are from two million years, so their own errors are under a quarter of these."""
    result = result_of(rts79(), "sequential", years=100_000, statistics={"EENS": ["cvar99"]})
    means = {"LOL_DAYS": 1.590, "LOLF": 1.914, "NEUE": 76.9, "LOSS_FREE_YEARS": 0.436, "LOLE_DAILY_PEAK": 1.368863}
    for index, value in means.items():
        assert_within_std_errors(result.estimate(index), value)
    tails = {
        "LOLE": {"p50": 2, "p95": 43, "cvar95": 63.0},
        "EENS": {"p50": 60, "p95": 6210, "cvar95": 11_410, "p99": 14_400, "cvar99": 20_700},
    }
    for index, statistics in tails.items():
        for name, value in statistics.items():
            assert_within_std_errors(result.estimate(index, statistic=name), value)
    for_one_per_cent = [(result.value(index, statistic="sd") / result.value(index) / 0.01) ** 2 for index in tails]
    assert for_one_per_cent == pytest.approx([30_000, 62_000], rel=0.1)


def test_cross_entropy_needs_far_fewer_samples_where_loss_is_rare():
    system = rts79(load_scale=2400 / 2850)
    result = result_of(system, "state-sampling", importance="cross-entropy", precision=0.01, precision_of="LOLE")
    assert_within_std_errors(result.estimate("LOLE"), result_of(system, "convolution").value("LOLE"))
    assert_within_std_errors(result.estimate("LOLE"), 0.312)
    assert result.facts[0].value < 280e6 / 2000


def test_cross_entropy_raises_the_outages_of_units_with_maintenance():
    system = rts79(load_scale=0.8, schedule_maintenance="levelled-reserve")
    lole = result_of(system, "state-sampling", importance="cross-entropy", samples=50_000).estimate("LOLE")
    assert_within_std_errors(lole, result_of(system, "convolution").value("LOLE"))
    assert lole.std_error < 0.03 * lole.value


def test_cross_entropy_works_across_areas():
    system = random_system(3, loops=1)
    exact, result = (
        result_of(system, "area-reduction"),
        result_of(system, "state-sampling", importance="cross-entropy", samples=50_000),
    )
    for at in ("system", "area/A", "area/C"):
        assert_within_std_errors(result.estimate("EENS", at), exact.value("EENS", at))


def test_approximations_are_marked_and_a_tail_that_is_always_short_is_lumped_without_error():
    exact = result_of(generation(), "convolution")
    lumped = result_of(generation(), "convolution", approximation="equivalent-generation", tail_probability=0.005)
    assert lumped.approximate
    assert lumped.facts[1].value < exact.facts[1].value
    assert [lumped.value(index) for index in ("LOLE", "EENS", "LOLF")] == pytest.approx(
        [exact.value(index) for index in ("LOLE", "EENS", "LOLF")]
    )
    errors = [
        abs(
            result_of(generation(), "convolution", approximation="fleet-equivalent", exact_sizes=sizes).value("EENS")
            - exact.value("EENS")
        )
        for sizes in (1, 2, 3)
    ]
    assert errors[0] > errors[1] > errors[2] == pytest.approx(0, abs=1e-9)


def timed(write, *stamps):
    write("load.csv", "time,mw\n" + "".join(f"{stamp},5\n" for stamp in stamps))
    return generation(load={"series_mw": {"file": "load.csv", "column": "mw", "time_column": "time"}})


def test_time_stamps_give_the_start_and_the_step_across_a_change_of_clocks(write):
    load = system_of(timed(write, "2024-03-31 01:00+01:00", "2024-03-31 01:30+01:00", "2024-03-31 03:00+02:00")).load
    assert (str(load.start), load.step_h, load.period_h) == ("2024-03-31 01:00:00+01:00", 0.5, 1.5)


@pytest.mark.parametrize(
    ("hours", "message"), [((0, 1, 2, 5), "comes 3 h after the row before"), ((0, 1, 2, 2), "repeats the time")]
)
def test_a_gap_or_a_repeated_time_is_refused_with_its_row(write, hours, message):
    (problem,) = problems_of(
        study(timed(write, *(f"2024-02-29 0{hour}:00" for hour in hours)), {"type": "convolution"})
    )
    assert problem.startswith("load.csv:5:")
    assert message in problem


def stamped(write, name, first_hour, zone):
    write(name, "time,value\n" + "".join(f"2030-01-01 0{first_hour + at}:00{zone},1\n" for at in range(3)))
    return {"file": name, "column": "value", "time_column": "time"}


def test_series_in_different_time_zones_are_matched_by_their_instants(write):
    units, load = [{**UNITS[0], "profile": "wind"}], {"series_mw": stamped(write, "load.csv", 1, "+01:00")}
    assert system_of(generation(units, load, profiles={"wind": stamped(write, "wind.csv", 0, "Z")})).start.hour == 1
    late = generation(units, load, profiles={"wind": stamped(write, "wind.csv", 1, "Z")})
    assert "begins at 2030-01-01 01:00:00+00:00" in problems_of(study(late, {"type": "convolution"}))[0]


@pytest.mark.parametrize("stated", [{"step_h": 0.5}, {"start": "2031-01-01"}])
def test_a_step_or_a_start_that_contradicts_the_time_stamps_is_refused(write, stated):
    system = generation(load={"series_mw": stamped(write, "load.csv", 0, ""), **stated})
    (problem,) = problems_of(study(system, {"type": "convolution"}))
    assert "but the time stamps" in problem


WAITS = {"id": "D", "power_mw": 5, "energy_mwh": 9}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"load_shifting": [{**WAITS, "payback_h": 1.5}]}, "acts as 2 h, not 1.5 h"),
        ({"interruptible_load": [{"id": "I", "power_mw": 5, "max_call_h": 0.5}]}, "acts as 0 h, not 0.5 h"),
        ({"load_uncertainty": [{"factor": 0.03}, {"factor": 0.05}]}, "average 0.04"),
        ({"load": {"normal": {"mean_mw": 99, "sd_mw": 9}}, "capacity_series_mw": {"G1": [0, 1]}}, "independent of"),
    ],
)
def test_what_is_not_represented_as_written_draws_a_warning(keys, message):
    method = {"type": "convolution"} if "load" in keys else SEQUENTIAL
    (warning,) = summary_of(gridproof.load(study(generation(**keys), method)).systems["s"]).warnings
    assert message in warning


@pytest.mark.parametrize(("profile", "warned"), [([1, 1], True), ([1, 0.8], False)])
def test_flexible_demand_beyond_the_load_of_its_area_draws_a_warning(profile, warned):
    areas = {"A": {"load": {"series_mw": [90, 90]}}, "B": {"load": {"series_mw": [5, 4]}}}
    ties, units = [{"id": "T", "from": "A", "to": "B", "capacity_mw": 9}], [{**UNITS[0], "area": "A"}]
    flexible = [{**WAITS, "area": "B", "payback_h": 1, "profile": "p"}]
    system = areas_system(areas, ties, units, load_shifting=flexible, profiles={"p": profile})
    assert bool(summary_of(gridproof.load(study(system, SEQUENTIAL)).systems["s"]).warnings) == warned


PEAKER = {**UNITS[0], "start_failure_probability": 0.1, "mean_need_h": 4, "mean_reserve_h": 20}
STATES = [{"unit": "G", "state": name, "capacity_mw": mw} for name, mw in (("up", 100), ("down", 0))]
SEQUENTIAL = {"type": "sequential", "years": 50}


@pytest.mark.parametrize(
    ("keys", "method", "message"),
    [
        ({"storage": [store("S", 1, 1)]}, {"type": "convolution"}, "cannot represent 'storage'"),
        ({"interruptible_load": [{"id": "I", "power_mw": 1}]}, METHODS[0], "cannot represent 'interruptible_load'"),
        ({"storage": [store("S", 1, 1)]}, {"type": "transition-sampling", "years": 9}, "write 'clock: steps'"),
        ({"storage": [store("S", 1, 1, initial_mwh=None)]}, SEQUENTIAL, "a value is needed"),
        ({"storage": [store("S", 1, 1, initial_mwh=2)]}, SEQUENTIAL, "at most 'energy_mwh'"),
        ({"capacity_series_mw": {"G1": [1] * 167}}, SEQUENTIAL, "value 168 is missing"),
        ({"capacity_series_mw": {"G1": [1] * 167 + [101]}}, SEQUENTIAL, "reaches 101 MW in step 168"),
        ({"capacity_series_mw": {"G1": [1, float("nan")] + [1] * 166}}, SEQUENTIAL, "is not a number"),
        ({"capacity_series_mw": {"g1": [1] * 168}}, SEQUENTIAL, "did you mean 'G1'"),
        ({"units": [{**UNITS[0], "profile": "wind"}]}, SEQUENTIAL, "unknown profile 'wind'"),
        ({"units": [{**UNITS[0], "area": "A"}]}, SEQUENTIAL, "the system has no 'areas'"),
        ({"units": [{**UNITS[0], "repair_distribution": "gamma"}]}, SEQUENTIAL, "needs 'repair_sd_h'"),
        ({"units": [{**UNITS[0], "repair_distribution": "fixed"}]}, METHODS[4], "needs exponential times"),
        ({"units": [{**PEAKER, "mean_need_h": None}]}, SEQUENTIAL, "a peaking unit needs"),
        (
            {
                "units": FIRM,
                "unit_states": STATES,
                "unit_transitions": [{"unit": "G", "from": "up", "to": "down", "rate_per_h": 1}],
            },
            SEQUENTIAL,
            "from every state to every other",
        ),
        (
            {"units": FIRM, "unit_states": [{**state, "probability": 0.5} for state in STATES]},
            SEQUENTIAL,
            "missing for 'G'",
        ),
        ({"maintenance": [{"unit": "G3", "start_h": 0, "duration_h": 5}]}, SEQUENTIAL, "which of the 2 units"),
        ({"maintenance": [{"unit": "G1", "start_week": 1, "duration_weeks": 2}]}, SEQUENTIAL, "after the period"),
        ({"schedule_maintenance": "levelled-reserve"}, SEQUENTIAL, "no unit has"),
        ({"weather_years": [{"id": year} for year in range(5)]}, SEQUENTIAL, "not a whole number of steps"),
        (
            {"load_uncertainty": [{"factor": 1, "weight": 99}, {"factor": 2, "weight": 1}]},
            SEQUENTIAL,
            "make 'years' at least",
        ),
        (
            {"load": {"series_mw": [9] * 1461, "step_h": 24}, "weather_years": [{"id": id} for id in "abcd"]},
            SEQUENTIAL,
            "would last 8766 h each; give the load's 'start'",
        ),
        ({"load": {"constant_mw": 9}, "weather_years": [{"id": 1}, {"id": 2}]}, SEQUENTIAL, "the period is 1 year"),
        ({"load": {"daily_steps": [{"day_type": "A", "duration_h": 22, "load_mw": 1}]}}, SEQUENTIAL, "22 h, not 24"),
        ({"load_add_mw": -81}, SEQUENTIAL, "down to -1 MW"),
        (
            {"load": {"two_level": {"min_mw": 6, "max_mw": 9, "load_factor": 0.5}}},
            SEQUENTIAL,
            "'load_factor' must be above",
        ),
        (
            {"load": {"two_level": {"min_mw": 6, "max_mw": 9, "peak_h": 5}, "period_h": 30}},
            SEQUENTIAL,
            "whole number of cycles",
        ),
        (
            {"load": {"duration_curve": [{"time_share": 0, "load_mw": 1}, {"time_share": 1, "load_mw": 2}]}},
            METHODS[0],
            "must not rise",
        ),
    ],
)
def test_what_is_faulty_or_cannot_be_represented_is_refused(keys, method, message):
    (problem,) = problems_of(study(generation(**keys), method))
    assert message in problem
