"""Redundancy allocation."""

import gridproof
from gridproof.methods.supply_chain import search
from gridproof.methods.supply_chain.designs import by_stage
from gridproof.methods.supply_chain.problem import AllocationProblem
from tests.known_answers.comparisons import columns, step
from tests.support import DATA, study


@step("two-expressions-for-success-probability", rel=1e-6)
def both_models(case):
    return {"b": [share / (1 - share) for share in columns(case.results["independent"], "design")["Unavailability"]]}


@step("series-equivalent", rel=1e-6, abs=1e-15)
def series_chain(case):
    result = case.results["redundancy"]
    return {"failure_rate_per_yr": result.value("SAIFI") / result.value("C")}


def fyffe(mix_types):
    stages = [{"id": stage, "max_copies": 8, "mix_types": mix_types} for stage in range(14)]
    return {"type": "supply-chain", "stages": stages, "types": DATA / "fyffe/types.csv"}


@step("fyffe-1968", abs=1e-8)
def fyffe_benchmark(case):
    design = columns(case.results["redundancy"], "design")
    copies, option = zip(*(map(int, words.split("×")) for words in design["Copies"]), strict=True)
    return {"weight": sum(design["Weight"]), "option": option, "copies": copies}


@step("fyffe-33-weights", abs=1e-8)
def fyffe_at_every_weight(case):
    """One search at the highest limit holds the optima of all the lower ones."""
    weights, found = case.inputs["weight_limits"], {}
    method = {"objective": "reliability", "max_investment": case.inputs["cost_limit"], "max_weight_kg": max(weights)}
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
