import math

import pytest

from tests.support import problems_of, result_of, study

STATES = [{"id": "up"}, {"id": "down", "failed": True}]
FAILURE = {"from": "up", "to": "down", "mean_time_h": 900}
REPAIR = {"from": "down", "to": "up", "rate_per_yr": 87.6}


def markov(states=STATES, transitions=(FAILURE, REPAIR), **keys):
    return {"type": "markov", "states": states, "transitions": transitions, **keys}


def solved(system, **options):
    return result_of(system, "state-space", **options)


def test_a_two_state_unit_has_the_indices_of_the_textbook():
    result = solved(markov(demand_mw=5), times_h=[450])
    expected = {"C": 0.9, "G": 0.9, "SAIFI": 8.76, "EENS": 4380, "EVENT_DURATION": 100, "MTTF": 900, "MTTFF": 900}
    assert {index: result.value(index) for index in expected} == pytest.approx(expected)
    assert result.value("survival", "hour/450") == pytest.approx(math.exp(-0.5))
    assert result.warnings == []


def test_a_state_diagram_and_the_convolution_of_one_unit_agree():
    unit = {"capacity_mw": 8, "mttf_h": 900, "mttr_h": 100}
    exact = result_of({"type": "generation", "units": [unit], "load": {"constant_mw": 5}}, "convolution")
    result = solved(markov(demand_mw=5))
    for index in ("C", "G", "SAIFI", "SAIDI", "EENS", "LOLE", "LOLF"):
        assert result.value(index) == pytest.approx(exact.value(index))


def test_a_derated_state_sheds_a_part_of_the_demand():
    states = [{"id": "up", "capacity_mw": 10}, {"id": "down", "capacity_mw": 6}]
    result = solved(markov(states, demand_mw=8))
    assert [result.value(index) for index in ("C", "G", "SAIFI", "mean_capacity")] == pytest.approx(
        [0.9, 0.975, 2.19, 9.6]
    )
    assert solved(markov(states, demand_mw=6)).value("C") == 1


def test_what_cannot_be_known_is_undefined():
    assert "demand_mw" in solved(markov()).estimate("EENS").note
    result = solved(markov([{"id": "up"}, {"id": "down"}]), times_h=[1])
    assert result.value("C") is None and result.value("survival", "hour/1") is None


def test_weibull_stays_change_the_course_but_not_the_long_run():
    scale_h = 900 / math.gamma(1.5)
    states = [{"id": "up", "weibull_shape": 2, "weibull_scale_h": scale_h}, STATES[1]]
    result = solved(markov(states, [{"from": "up", "to": "down", "probability": 1}, REPAIR]), times_h=[450])
    assert result.value("C") == pytest.approx(0.9)
    assert result.value("survival", "hour/450") == pytest.approx(math.exp(-((450 / scale_h) ** 2)))
    assert result.warnings == []


def test_a_diagram_with_two_ends_needs_a_start_and_warns():
    states = [*STATES, {"id": "retired"}]
    transitions = [FAILURE, {"from": "up", "to": "retired", "mean_time_h": 300}]
    (problem,) = problems_of(study(markov(states, transitions), {"type": "state-space"}))
    assert "no transition leaves ('down') and ('retired')" in problem
    result = solved(markov(states, transitions, start="up"))
    assert result.value("probability", "state/down") == pytest.approx(0.25)
    assert result.value("MTTFF") is None and result.value("mean_stay", "state/down") is None
    assert len(result.warnings) == 2


def test_the_start_may_be_uncertain():
    states = [{**state, "start_probability": share} for state, share in zip(STATES, (0.9, 0.1), strict=True)]
    result = solved(markov(states), times_h=[3])
    assert result.value("probability_failed", "hour/3") == pytest.approx(0.1)
    assert result.value("MTTFF") == pytest.approx(810)


def test_named_transitions_between_the_same_states_add_up():
    causes = [{**FAILURE, "id": cause, "mean_time_h": 1800} for cause in ("boiler", "turbine")]
    assert solved(markov(transitions=[*causes, {**REPAIR, "id": "repair"}])).value("C") == pytest.approx(0.9)


BY_CHANCE = [{"from": "up", "to": "down", "probability": 0.9}, REPAIR]


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (markov(transitions=[{**FAILURE, "to": "dwn"}, REPAIR]), "unknown state 'dwn'; did you mean 'down'?"),
        (markov(transitions=[{**FAILURE, "to": "up"}, REPAIR]), "must lead to another state"),
        (markov(transitions=[FAILURE, FAILURE, REPAIR]), "row 2: repeats an earlier transition"),
        (markov(transitions=[{**FAILURE, "rate_per_h": 1}, REPAIR]), "needs exactly one of"),
        (markov(transitions=BY_CHANCE), "needs 'mean_stay_h' or 'weibull_scale_h'"),
        (markov([{"id": "up", "mean_stay_h": 5}, STATES[1]], BY_CHANCE), "add up to 0.9, not 1"),
        (markov([{"id": "up", "mean_stay_h": 5}, STATES[1]]), "fix its sojourn time already"),
        (markov([*STATES, {"id": "spare"}]), "row 'spare': no transition leads to this state"),
        (markov([*STATES, {"id": "up"}]), "repeated id"),
        (markov([{"id": "up"}, {"id": "down", "capacity_mw": 0}]), "a value is needed"),
        (markov([{"id": "up", "capacity_mw": 1, "failed": False}, STATES[1]], demand_mw=2), "contradicts a capacity"),
        (markov([{"id": "up", "start_probability": 0.5}, STATES[1]]), "adds up to 0.5, not 1"),
        (markov(start="Up"), "did you mean 'up'?"),
        (markov(groups={"g": ["up", "dwn"]}), "groups.g[1]: unknown state 'dwn'"),
        (markov([{"id": number} for number in range(1025)]), "at most 1024 states"),
    ],
)
def test_a_faulty_diagram_is_refused(system, message):
    (problem,) = problems_of(study(system, {"type": "state-space"}))
    assert message in problem


@pytest.mark.parametrize(("times_h", "message"), [([1, 1.0], "listed twice"), (range(1, 202), "at most 200 times")])
def test_faulty_times_are_refused(times_h, message):
    (problem,) = problems_of(study(markov(), {"type": "state-space", "times_h": times_h}))
    assert message in problem
