"""How often the 95 % intervals of simulated credits and reserves hold the exact values, and how wide they are."""

from benchmarks.measuring import Figure
from tests.methods.generation.planning_coverage import STUDIES, coverage

ANSWERS = ("ELCC", "EFC", "firm_capacity_to_add", "units_to_add")
SEEDS = 100
FEW_LOSSES, MANY_LOSSES = 4, 200
WITH_MANY_LOSSES = ("unit, varying load", "firm reserve, varying load", "whole units, varying load")
"""These show that the intervals also narrow as they should."""


def measure():
    for losses, names in ((FEW_LOSSES, STUDIES), (MANY_LOSSES, WITH_MANY_LOSSES)):
        for name in names:
            found = coverage(STUDIES[name], losses, SEEDS)
            lowest = min(share for share, _ in found.values())
            yield Figure(f"{name}, {losses} losses, lowest of all figures", 100 * lowest, "%", at_least=90)
            for index in (index for index in ANSWERS if index in found):
                yield Figure(f"  {index}, covered", 100 * found[index][0], "%")
                yield Figure("    median width, as a share of the exact value", 100 * found[index][1], "%")
