import pytest

import gridproof
from gridproof.runner.workers import LocalContext
from tests.support import generation, result_of, study

UNITS = [
    {"capacity_mw": 8, "count": 4, "mttf_h": 1200, "mttr_h": 40},
    {"capacity_mw": 15, "mttf_h": 2000, "mttr_h": 90},
]


@pytest.mark.parametrize("years", [20, 50, 150])
def test_few_losses_do_not_make_a_system_seem_better_than_it_is(years):
    system, runs = generation(UNITS, {"constant_mw": 17}), 200
    exact = result_of(system, "convolution").value("LOLE")
    task = gridproof.load(study(system, {"type": "sequential", "years": years})).methods["m"]
    results = [
        task.method.run(task.system, task.options.model_copy(update={"seed": seed}), LocalContext())
        for seed in range(runs)
    ]
    too_low = sum(result.estimate("LOLE").interval[1] < exact for result in results)
    assert too_low <= 0.025 * runs + 3 * (0.025 * runs) ** 0.5
