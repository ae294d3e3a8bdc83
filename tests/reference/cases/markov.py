"""State diagrams."""

import itertools
import math

import numpy as np

from tests.reference.driver import case
from tests.support import result_of


def diagram(states, rates, unit="rate_per_h", **keys):
    states = [state if isinstance(state, dict) else {"id": state} for state in states]
    transitions = [
        {"from": start["id"], "to": end["id"], unit: rate}
        for start, row in zip(states, rates, strict=True)
        for end, rate in zip(states, row, strict=True)
        if rate > 0
    ]
    return {"type": "markov", "states": states, "transitions": transitions, **keys}


def by_state(result, index, states):
    return np.array([result.value(index, f"state/{state}") for state in states])


@case("monte-carlo", "markov-two-state", rel=1e-8)
def two_states(data):
    inputs = data["inputs"]
    rates = [[0, 1 / inputs["mttf_h"]], [1 / inputs["mttr_h"], 0]]
    system = diagram(["up", {"id": "down", "failed": True}], rates, start=inputs["start"])
    result = result_of(system, "state-space", times_h=inputs["times_h"])
    return {
        "unavailability_at_times": [result.value("probability_failed", f"hour/{time}") for time in inputs["times_h"]],
        "steady_unavailability": result.value("LOLP"),
        "failures_per_8760_h": result.value("LOLF"),
    }


def derated_indices(system, states):
    result = result_of(system, "state-space")
    return {
        "probability": by_state(result, "probability", states),
        "mean_stay_h": by_state(result, "mean_stay", states),
        "visits_per_8760_h": by_state(result, "visits", states),
        "mean_capacity_mw": result.value("mean_capacity"),
    }


@case("monte-carlo", "markov-derated-unit", rel=1e-8)
def derated_unit(data):
    inputs = data["inputs"]
    states = [{"id": id, "capacity_mw": mw} for id, mw in zip(inputs["states"], inputs["capacity_mw"], strict=True)]
    return derated_indices(diagram(states, inputs["rates_per_h_row_to_column"]), inputs["states"])


@case("monte-carlo", "markov-derated-unit", rel=1e-8)
def derated_unit_with_weibull_stays(data):
    inputs, known = data["inputs"], data["recomputed"]
    states = [
        {"id": id, "capacity_mw": mw, "weibull_shape": shape, "weibull_scale_h": mean / math.gamma(1 + 1 / shape)}
        for id, mw, mean, shape in zip(
            inputs["states"], inputs["capacity_mw"], known["mean_stay_h"], (3, 0.7, 1.5), strict=True
        )
    ]
    return derated_indices(diagram(states, known["jump_probabilities"], "probability"), inputs["states"])


@case("monte-carlo", "markov-peaking-unit", rel=1e-8)
def peaking_unit(data):
    inputs = data["inputs"]
    call, release, failure, repair = (
        1 / inputs[f"mean_{time}_h"] for time in ("reserve", "need", "running_time_to_failure", "repair")
    )
    false_start = inputs["start_failure_probability"]
    rates = [
        [0, (1 - false_start) * call, false_start * call, 0],
        [release, 0, failure, 0],
        [0, repair, 0, release],
        [repair, 0, call, 0],
    ]
    groups = {"needed": ["in_service", "out_needed"], "out": ["out_needed", "out_not_needed"]}
    result = result_of(diagram(inputs["states"], rates, groups=groups), "state-space")
    probability = by_state(result, "probability", inputs["states"])
    needed, out = (result.value("probability", f"group/{group}") for group in groups)
    return {
        "probability": probability,
        "unavailability_when_needed": probability[2] / needed,
        "conventional_forced_outage_rate": out / (out + probability[1]),
    }


@case("capacity-series", "markov-two-elements", rel=1e-6, abs=1e-15)
def merged_states(data):
    states = data["inputs"]["states"]
    groups = {f"g{at}": [states[n] for n in each["states"]] for at, each in enumerate(data["recomputed"]["merged"])}
    result = result_of(diagram(states, data["inputs"]["generator_per_yr"], "rate_per_yr", groups=groups), "state-space")
    _, _, entry, leaving = (column.values for column in result.tables[0].columns)
    return {
        "probability": by_state(result, "probability", states),
        "frequency_per_yr": by_state(result, "visits", states),
        "mean_duration_yr": by_state(result, "mean_stay", states) / 8760,
        "merged": [
            {
                "probability": result.value("probability", f"group/{group}"),
                "frequency_per_yr": result.value("visits", f"group/{group}"),
                "mean_duration_yr": result.value("mean_stay", f"group/{group}") / 8760,
                "exit_rate_per_yr": leaving[at] * 8760,
                "entry_rate_per_yr": entry[at] * 8760,
            }
            for at, group in enumerate(groups)
        ],
    }


def independent_elements(inputs, is_failed):
    """The diagram of elements that fail and are repaired on their own; a state says which of them are out."""
    failure, repair = np.array(inputs["failure_rate_per_yr"]), 1 / np.array(inputs["repair_time_yr"])
    outs = np.array(list(itertools.product([False, True], repeat=len(failure))))
    rates = [
        [np.where(start, repair, failure)[start != end].sum() * ((start != end).sum() == 1) for end in outs]
        for start in outs
    ]
    states = [{"id": at, "failed": bool(is_failed(out))} for at, out in enumerate(outs)]
    return result_of(diagram(states, rates, "rate_per_yr"), "state-space")


@case("capacity-series", "parallel-equivalent", rel=1e-6, abs=1e-15)
def parallel_elements(data):
    result = independent_elements(data["inputs"], all)
    return {
        "failure_rate_per_yr": 8760 / result.value("MTTF"),
        "repair_time_yr": result.value("EVENT_DURATION") / 8760,
        "gamma": result.value("LOLP") / result.value("C"),
        "unavailability": result.value("LOLP"),
        "frequency_per_yr": result.value("LOLF"),
    }


@case("capacity-series", "series-equivalent", rel=1e-6, abs=1e-15)
def independent_series_elements(data):
    result = independent_elements(data["inputs"], any)
    return {"failure_rate_per_yr": 8760 / result.value("MTTF"), "unavailability_if_independent": result.value("LOLP")}
