"""How often the intervals of simulated credits and reserves hold the value that exact convolution gives."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

import gridproof
from gridproof.runner.workers import LocalContext
from tests.support import DAY, generation, result_of
from tests.support import study as scenario_of

FLEET = [{"id": "gas", "count": 6, "capacity_mw": 50, "mttf_h": 490, "mttr_h": 10}]
MIXED = [
    {"id": "coal", "count": 2, "capacity_mw": 70, "mttf_h": 950, "mttr_h": 30},
    {"id": "gas", "count": 4, "capacity_mw": 32, "mttf_h": 400, "mttr_h": 10},
    {"id": "oil", "count": 3, "capacity_mw": 11, "mttf_h": 90, "mttr_h": 6},
]
WEEK = [1.2 * mw * share for share in (1, 0.98, 1.03, 0.96, 0.93, 0.8, 0.75) for mw in DAY]
CONSTANT = generation(FLEET, {"constant_mw": 230, "period_h": 168})
SHALLOW = generation(FLEET, {"constant_mw": 203, "period_h": 168})
"""Its common loss is 3 MW deep, and the rare one 53 MW."""
LONG = generation([{**FLEET[0], "mttf_h": 9800, "mttr_h": 200}], CONSTANT["load"])
"""Its losses last for days."""
VARYING = generation(MIXED, {"series_mw": WEEK})
TWO_AREAS = {
    "type": "generation",
    "areas": {id: {"load": {"constant_mw": 115, "period_h": 168}} for id in "AB"},
    "units": [{**FLEET[0], "id": id, "area": id, "count": 3} for id in "AB"],
    "ties": [{"id": "AB", "from": "A", "to": "B", "capacity_mw": 1000}],
}
"""The tie is never full, so its risk is that of `CONSTANT`."""


def beside_a_busy_area(system):
    """As the area 'Quiet', with no help from or for an area that has a brief, shallow loss in most weeks."""
    busy = {"id": "busy", "area": "Busy", "capacity_mw": 2, "mttf_h": 99, "mttr_h": 1}
    return {
        "type": "generation",
        "areas": {"Quiet": {"load": system["load"]}, "Busy": {"load": {"series_mw": [2] * 168}}},
        "units": [*({**unit, "area": "Quiet"} for unit in system["units"]), busy],
        "ties": [{"id": "none", "from": "Quiet", "to": "Busy", "capacity_mw": 0}],
    }


UNIT = {"units": [{"id": "new", "capacity_mw": 40, "mttf_h": 190, "mttr_h": 10}]}
SLOW_UNIT = {"units": [{"id": "new", "capacity_mw": 40, "mttf_h": 3800, "mttr_h": 200}]}
SMALL_UNITS = {"units": [{"id": "new", "count": 3, "capacity_mw": 15, "mttf_h": 490, "mttr_h": 10}]}
WIND = {
    "units": [{"id": "new", "capacity_mw": 60, "profile": "wind"}],
    "profiles": {"wind": (np.sin(np.arange(168) / 9) ** 2).round(3).tolist()},
}


def credit(addition, **options):
    return {"type": "capacity-credit", "addition": addition, **options}


def reserve(hours, **options):
    """With prices at which a MW must save so many MWh in the week."""
    prices = {"capacity_cost_per_mw_yr": hours * 52 * 1000, "damage_per_mwh": 1000, "hours_per_year": 52 * 168}
    return {"type": "optimal-reserve", **prices, **options}


@dataclass(frozen=True)
class Study:
    system: dict
    method: dict
    counted_at: str = "start"
    """Where the losses are counted: in the system as it is at the `start`, or once the `answer` has been added."""
    size_key: str = "years"
    simulated: dict | None = None
    """A system of the same risk, which is simulated in place of `system`."""
    is_quiet_area: bool = False
    """Whether `system` is simulated beside a busy area, which changes the risk but not the answers."""

    def simulation(self, size):
        """A function from a seed to the result of so many years or samples."""
        system, method = self.simulated or self.system, {**self.method, self.size_key: size}
        if self.is_quiet_area:
            system = beside_a_busy_area(system)
            if "addition" in method:
                method["addition"] = {"units": [{**unit, "area": "Quiet"} for unit in method["addition"]["units"]]}
            else:
                method["area_shares"] = {"Quiet": 1}
        task = gridproof.load(scenario_of(system, method)).methods["m"]
        return lambda seed: task.method.run(task.system, task.options.model_copy(update={"seed": seed}), LocalContext())


STUDIES = {
    "unit, constant load": Study(CONSTANT, credit(UNIT)),
    "unit, constant load, losses left": Study(CONSTANT, credit(UNIT), "answer"),
    "small units, constant load, losses left": Study(CONSTANT, credit(SMALL_UNITS), "answer"),
    "unit, shallow losses": Study(SHALLOW, credit(UNIT)),
    "unit by LOLE, constant load": Study(CONSTANT, credit(UNIT, index="LOLE")),
    "unit, varying load": Study(VARYING, credit(UNIT)),
    "unit, varying load, losses left": Study(VARYING, credit(UNIT), "answer"),
    "unit by LOLE, varying load": Study(VARYING, credit(UNIT, index="LOLE")),
    "unit, varying load, sampled states": Study(VARYING, credit(UNIT), size_key="samples"),
    "wind, varying load": Study(VARYING, credit(WIND)),
    "unit at a given LOLE, varying load": Study(VARYING, credit(UNIT, at_lole_h=0.3)),
    "unit at a given LOLE, constant load": Study(CONSTANT, credit(UNIT, at_lole_h=0.9)),
    "firm reserve, on a plateau": Study(CONSTANT, reserve(0.93)),
    "firm reserve, at a step": Study(CONSTANT, reserve(0.3), "answer"),
    "firm reserve, shallow losses": Study(SHALLOW, reserve(0.02)),
    "firm reserve, varying load": Study(VARYING, reserve(0.1), "answer"),
    "firm reserve, varying load, sampled states": Study(VARYING, reserve(0.1), "answer", "samples"),
    "firm reserve, two areas": Study(CONSTANT, reserve(0.93), simulated=TWO_AREAS),
    "whole units, near a tie": Study(CONSTANT, reserve(0.66, addition=UNIT)),
    "whole units, varying load": Study(VARYING, reserve(0.02, addition=UNIT), "answer"),
    "unit, quiet area": Study(LONG, credit(SLOW_UNIT), is_quiet_area=True),
    "small units, quiet area, losses left": Study(CONSTANT, credit(SMALL_UNITS), "answer", is_quiet_area=True),
    "firm reserve, quiet area": Study(LONG, reserve(0.5), is_quiet_area=True),
    "whole units, quiet area": Study(LONG, reserve(0.4, addition=SLOW_UNIT), is_quiet_area=True),
}


def exact_figures(study):
    """By name, the least and the most that each true figure is. They differ for a credit by LOLE."""
    result = result_of(study.system, **study.method)
    figures = {fact.name: (fact.value, fact.value) for fact in result.facts}
    for each in result.indices[: 2 if study.method["type"] == "capacity-credit" else 3]:
        figures[each.index] = each.interval or (each.value, each.value)
        if each.index in ("ELCC", "EFC"):
            nameplate_mw = figures["Addition"][0]
            figures[f"{each.index} / addition"] = tuple(100 * mw / nameplate_mw for mw in figures[each.index])
    if study.method["type"] == "capacity-credit":
        for column in result.tables[0].columns[1:]:
            for name, value in zip(("without the addition", "with it"), column.values, strict=True):
                figures[f"{column.name} {name}"] = value, value
    return with_the_busy_area(figures) if study.is_quiet_area else figures


def with_the_busy_area(figures):
    """It is short of 2 MW for 1 % of the week, whatever happens in the quiet area."""
    busy_h, added = 1.68, {}
    for name, (value, _) in figures.items():
        if name.startswith("LOLE "):
            added[name] = value + busy_h * (1 - value / 168)
        elif name.startswith("EENS "):
            added[name] = value + 2 * busy_h
        elif name == "annual_cost":
            added[name] = value + 2 * busy_h * 52 * 1000
    return figures | {name: (value, value) for name, value in added.items()}


def size_for(study, losses, figures):
    """The years or samples of which about so many have a loss."""
    system = study.system
    if study.counted_at == "answer" and "firm_capacity_to_add" in figures:
        system = {**system, "load_add_mw": -figures["firm_capacity_to_add"][0]}
    elif study.counted_at == "answer":
        (unit,) = study.method["addition"]["units"]
        count = int(figures["units_to_add"][0]) if "units_to_add" in figures else unit.get("count", 1)
        system = {**system, "units": [*system["units"], {**unit, "count": count}]}
    if study.size_key == "samples":
        chance = result_of(system, "convolution").value("LOLP")
    else:
        chance = 1 - result_of(system, "sequential", years=50_000, seed=10**6).value("LOSS_FREE_YEARS")
    return round(losses / chance)


def intervals_of(result):
    found = {each.index: each.interval for each in result.indices[:3] if each.index not in ("C", "LOLE_TARGET")}
    names, _, lows, highs, _ = next(table for table in result.tables if table.id == "answer-intervals").columns
    return found | dict(zip(names.values, zip(lows.values, highs.values, strict=True), strict=True))


def coverage(study, losses, seeds):
    """By figure: the share of the seeds whose interval holds the truth, and the median width over the truth."""
    figures = exact_figures(study)
    simulate = study.simulation(size_for(study, losses, figures))
    held, widths = defaultdict(int), defaultdict(list)
    for seed in range(seeds):
        for name, (low, high) in intervals_of(simulate(seed)).items():
            least, most = figures[name]
            rounding = 1e-9 * abs(most) + (5e-4 if name == "Load added first" else 0)
            held[name] += low <= most + rounding and least - rounding <= high
            widths[name].append((high - low) / (abs(most) or 1))
    return {name: (held[name] / seeds, float(np.median(widths[name]))) for name in held}
