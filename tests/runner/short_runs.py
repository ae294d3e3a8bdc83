"""The methods of the examples, each alone and cut short."""

from dataclasses import replace

from gridproof.runner.examples import examples
from tests.support import example

SHORT = {"years": 1000, "max_years": 1000, "samples": 2**16, "max_samples": 2**16}


def one_of_each(wanted):
    """The example and id of each wanted kind of method, on the first example that has it, with and without areas."""
    found = {}
    for name in examples():
        for id, task in example(name).methods.items():
            if wanted(task) and not task.references:
                key = (
                    task.system.type,
                    task.method.type,
                    getattr(task.system, "has_areas", None),
                    getattr(task.options, "algorithm", None),
                )
                found.setdefault(key, (name, id))
    return list(found.values())


def simulations():
    return one_of_each(lambda task: task.options.model_dump().get("seed") is not None)


def shortened(name, id):
    scenario = example(name)
    task = scenario.methods[id]
    sizes = {key: min(size, most) for key, most in SHORT.items() if (size := getattr(task.options, key, None))}
    alone = replace(scenario.variants["base"], tasks={id: replace(task, options=task.options.model_copy(update=sizes))})
    return replace(scenario, variants={"base": alone}, sweeps=[], checks=[])
