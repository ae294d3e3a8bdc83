"""Redundancy allocation."""

import gridproof
from gridproof.methods.supply_chain import search
from gridproof.methods.supply_chain.designs import by_stage
from gridproof.methods.supply_chain.problem import AllocationProblem
from tests.reference.driver import case, entry
from tests.support import result_of, study

COSTS = ("capital_charge", "upkeep", "loss_cost", "damage_duration", "damage_interruptions", "annual_cost")


def table(result, id):
    (found,) = (each for each in result.tables if each.id == id)
    return {column.name: column.values for column in found.columns}


def numbers(copies):
    return [int(each) for each in copies.split(", ")]


def fixed_chain(rows, **options):
    stages = [{"id": at, "investment": 0, **row} for at, row in enumerate(rows)]
    return result_of({"type": "supply-chain", "stages": stages}, "redundancy", objective="reliability", **options)


@case("redundancy", "two-expressions-for-success-probability", rel=1e-6)
def both_models(data):
    keys = ("failure_rate_per_h", "repair_rate_per_h", "copies")
    rows = [dict(zip(keys, row, strict=True)) for row in zip(*data["inputs"].values(), strict=True)]
    results = {"one_stage_down": fixed_chain(rows), "independent": fixed_chain(rows, stage_outages="independent")}
    return {
        "b": [share / (1 - share) for share in table(results["independent"], "design")["Unavailability"]],
        **{
            name: {"success_probability": result.value("C"), "interruption_frequency": result.value("SAIFI") / 8760}
            for name, result in results.items()
        },
    }


@case("capacity-series", "series-equivalent", rel=1e-6, abs=1e-15)
def series_chain(data):
    pairs = zip(data["inputs"]["failure_rate_per_yr"], data["inputs"]["repair_time_yr"], strict=True)
    rows = [{"failure_rate_per_yr": rate, "mttr_h": 8760 * years, "copies": 1} for rate, years in pairs]
    result = fixed_chain(rows)
    return {
        "failure_rate_per_yr": result.value("SAIFI") / result.value("C"),
        "repair_time_yr": result.value("CAIDI") / 8760,
        "availability": result.value("C"),
        "unavailability": result.value("LOLP"),
        "frequency_per_yr": result.value("SAIFI"),
        "unavailability_if_independent": fixed_chain(rows, stage_outages="independent").value("LOLP"),
    }


def exercise(objective="annual-cost", copies=None, equal_copies=(), **options):
    """The consumer of the exercise, with its losses from the nameplate and the resistance."""
    inputs = entry("redundancy", "ex13.4-base")["inputs"]
    given, assumed = inputs["from_source"], inputs["assumed"]
    names = {"name": "id", "investment_each": "investment"}
    stages = [{names.get(key, key): value for key, value in row.items()} for row in assumed["elements"]]
    stages[1]["resistance_ohm"] = assumed["cable_resistance_ohm_per_km"] * given["cable_length_km"]
    stages[1]["voltage_kv"] = given["voltage_kv"]
    stages[3]["rating_kva"] = given["transformer_rating_kva"]
    stages[3]["rated_load_loss_kw"] = assumed["transformer_load_loss_kw"]
    stages[3]["no_load_loss_kw"] = assumed["transformer_no_load_loss_kw"]
    for stage, count in zip(stages, copies or (), strict=False):
        stage["copies"] = count
    system = {"type": "supply-chain", "stages": stages, "equal_copies": equal_copies}
    system |= {key: assumed[key] for key in ("demand_kw", "power_factor")}
    prices = {"payback_yr": assumed["payback_years"], "loss_cost_per_kw_yr": assumed["loss_cost_per_kw_yr"]}
    return result_of(system, "redundancy", objective=objective, **prices, **options)


def damages(data):
    return {key: data["inputs"][key] for key in ("damage_per_kwh", "damage_per_interruption")}


def described(result, wanted):
    """Those figures of the optimum that `wanted` has."""
    figures = {
        "feasible": result.value("C") is not None,
        "feasible_designs": next((fact.value for fact in result.facts if fact.name.startswith("Designs")), None),
    }
    if figures["feasible"]:
        figures |= dict(zip(COSTS, table(result, "costs")["Optimum"], strict=True))
        figures |= {
            "copies": [estimate.value for estimate in result.indices if estimate.index == "copies"],
            "annual_cost": result.value("annual_cost"),
            "investment": result.value("investment"),
            "losses_kw": sum(table(result, "design")["Losses"]),
            "unavailability": result.value("LOLP"),
            "G_pct": 100 * result.value("G"),
            "outage_h_per_yr": result.value("SAIDI"),
            "interruptions_per_yr": result.value("SAIFI"),
            "eens_kwh_per_yr": 1000 * result.value("EENS"),
        }
    else:
        figures["least_unavailability"] = table(result, "limits")["Best attainable"][0]
    return {key: figures[key] for key in wanted}


def variants(data, results):
    return {"variants": [described(*pair) for pair in zip(results, data["recomputed"]["variants"], strict=True)]}


@case("redundancy", "ex13.4-base", rel=1e-6)
def fixed_designs(data):
    designs = data["recomputed"]["designs"]
    return {
        "designs": [described(exercise(copies=each["copies"], **damages(data)), each) for each in designs],
        "unavailability_if_independent": [
            exercise(copies=each["copies"], stage_outages="independent").value("LOLP") for each in designs
        ],
    }


LEVELS = ["none", "low", "medium", "high", "very-high", "critical", "extreme"]
LEVELS += ["per-interruption-only-1e5", "per-interruption-only-4e5"]


@case("redundancy", *(f"ex13.4-damage-{level}" for level in LEVELS), rel=1e-6)
def least_annual_cost(data):
    result = exercise(**damages(data))
    ranking = table(result, "ranking")
    return {
        "optimum": described(result, data["recomputed"]["optimum"]),
        "runner_up": {"copies": numbers(ranking["Copies by stage"][1]), "annual_cost": ranking["Annual cost"][1]},
    }


@case("redundancy", "ex13.4-break-even", rel=1e-6)
def break_even(data):
    result = exercise()
    tables = {unit: table(result, f"break-even-per-{unit}") for unit in ("kwh", "interruption")}
    return {
        f"by_damage_per_{unit}": [
            {"start": start, "copies": numbers(copies)}
            for start, copies in zip(rows["From a damage of"][:6], rows["Copies by stage"][:6], strict=True)
        ]
        for unit, rows in tables.items()
    }


@case("redundancy", "ex13.4-upkeep-erratum", rel=1e-6)
def upkeep_of_every_copy(data):
    return {"corrected": described(exercise(**damages(data)), data["recomputed"]["corrected"])}


@case("redundancy", "ex13.4-constraints", rel=1e-6)
def under_limits(data):
    limits = [
        {"min_G": each["G_min_pct"] and each["G_min_pct"] / 100}
        | {"max_interruptions_per_yr": each["max_interruptions_per_yr"]}
        for each in data["inputs"]["variants"]
    ]
    return variants(data, [exercise(**damages(data), **each) for each in limits])


@case("redundancy", "ex13.4-max-reliability", rel=1e-6)
def best_reliability(data):
    return variants(
        data, [exercise("reliability", max_investment=most) for most in data["inputs"]["investment_budgets"]]
    )


@case("redundancy", "ex13.4-min-investment", rel=1e-6)
def least_investment(data):
    return variants(
        data, [exercise("investment", min_G=least) for least in data["inputs"]["success_probability_floors"]]
    )


@case("redundancy", "ex13.4-linked-bays", rel=1e-6)
def linked_bays(data):
    shared = {key: data["inputs"][key] for key in ("equal_copies", "damage_per_interruption")}
    return variants(data, [exercise(damage_per_kwh=damage, **shared) for damage in data["inputs"]["damage_per_kwh"]])


def fyffe(mix_types=False):
    inputs = entry("redundancy", "fyffe-1968")["inputs"]
    types = [
        {"stage": stage, "type": number, "availability": availability, "investment": cost, "weight_kg": weight}
        for stage, options in enumerate(inputs["subsystems"])
        for number, (availability, cost, weight) in enumerate(options, 1)
    ]
    stages = [
        {"id": stage, "max_copies": inputs["max_copies"], "mix_types": mix_types}
        for stage in range(len(inputs["subsystems"]))
    ]
    return {"type": "supply-chain", "stages": stages, "types": types}


@case("redundancy", "fyffe-1968", abs=1e-8)
def fyffe_benchmark(data):
    budgets = {"max_investment": data["inputs"]["cost_limit"], "max_weight_kg": data["inputs"]["weight_limit"]}
    result = result_of(fyffe(), "redundancy", objective="reliability", **budgets)
    design = table(result, "design")
    copies, option = zip(*(map(int, words.split("×")) for words in design["Copies"]), strict=True)
    figures = {"reliability": result.value("C"), "cost": result.value("investment"), "weight": sum(design["Weight"])}
    return {**figures, "option": option, "copies": copies}


@case("redundancy", "fyffe-33-weights", abs=1e-8)
def fyffe_at_every_weight(data):
    """One search at the highest limit holds the optima of all the lower ones."""
    weights, found = data["inputs"]["weight_limits"], {}
    method = {"objective": "reliability", "max_investment": data["inputs"]["cost_limit"], "max_weight_kg": max(weights)}
    for name, mix_types in (("without", False), ("with", True)):
        task = gridproof.load(study(fyffe(mix_types), {"type": "redundancy", **method})).methods["m"]
        problem = AllocationProblem(task.system, task.options)
        designs = search.contenders(problem)
        reliability = problem.availability(designs)
        found[f"reliability_{name}_mixing"] = [reliability[designs["weight_kg"] <= most].max() for most in weights]
    best = problem.ranking(designs)[0]
    found["design_with_mixing_at_191"] = {
        "reliability": reliability[best],
        "cost": designs["investment"][best],
        "weight": designs["weight_kg"][best],
        "counts": by_stage(task.system, designs.counts[best]),
    }
    return found


@case("redundancy", "fyffe-min-cost", abs=1e-8)
def fyffe_at_least_cost(data):
    found = []
    for each in data["inputs"]["variants"]:
        limits = {"min_G": each["reliability_floor"], "max_weight_kg": each["weight_limit"]}
        result = result_of(
            fyffe(), "redundancy", objective="investment", max_investment=data["inputs"]["cost_limit"], **limits
        )
        figures = {"cost": result.value("investment"), "reliability": result.value("C")}
        found.append({"feasible": False} if result.value("C") is None else {"feasible": True, **figures})
    return {"variants": found}
