"""How often the 95 % intervals of simulated credits and reserves hold the exact values, and how wide they are."""

import statistics

from benchmarks.measuring import Figure
from tests.methods.generation.planning_coverage import STUDIES, coverage

SEEDS_BY_LOSSES = {4: 400, 200: 200}
ANSWERS = ("ELCC", "EFC", "firm_capacity_to_add", "units_to_add")


def measure():
    for losses, seeds in SEEDS_BY_LOSSES.items():
        shares = []
        for name, study in STUDIES.items():
            found = coverage(study, losses, seeds)
            shares += [share for share, _ in found.values()]
            lowest = min(share for share, _ in found.values())
            yield Figure(f"{name}, {losses} losses, lowest", 100 * lowest, "%", at_least=90)
            for index in (index for index in ANSWERS if index in found):
                yield Figure(f"  {index}, covered", 100 * found[index][0], "%")
                yield Figure("    median width, as a share of the exact value", 100 * found[index][1], "%")
        yield Figure(f"All figures, {losses} losses, {seeds} seeds, mean", 100 * statistics.mean(shares), "%")
