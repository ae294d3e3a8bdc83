"""Warnings of variants and sweeps that move no index, and so seem to show that a change is worth nothing."""

import math
from collections.abc import Iterator

from gridproof.numerics.fingerprint import fingerprint
from gridproof.results.result import BASE, Result
from gridproof.results.study import Results, Sweep
from gridproof.scenario.model import Scenario, Variant
from gridproof.wording import listed, quoted

_ROUNDING = 1e-12
_ADVICE = (
    "Either the change does not matter, or no method uses the value, or another key overrules it. Check that it is "
    "the value that you meant."
)


def idle_change_warnings(scenario: Scenario, study: Results) -> Iterator[str]:
    declared = [each for name, each in scenario.variants.items() if name != BASE and each.summary.sweep is None]
    wholly_idle = []
    for variant in declared:
        name = variant.summary.name
        unmoved = {id for id in variant.tasks if _are_same(study.result(id, name), study.result(id))}
        idle_parts = list(_idle_parts(variant, scenario.variants[BASE], unmoved))
        if unmoved == set(scenario.methods):
            wholly_idle.append(name)
        elif idle_parts:
            yield f"What variant '{name}' changes in {listed(idle_parts)} has no effect on any index. {_ADVICE}"
    if len(wholly_idle) == 1:
        yield f"Variant '{wholly_idle[0]}' has no effect: every index is the same as in the base. {_ADVICE}"
    elif wholly_idle:
        yield f"Variants {quoted(wholly_idle)} have no effect: every index is the same as in the base. {_ADVICE}"
    for sweep in scenario.sweeps:
        if _is_flat(sweep, scenario, study):
            finding = f"Sweep '{sweep.name}' has no effect: every index is the same at all values of {sweep.vary}."
            yield f"{finding} {_ADVICE}"


def _idle_parts(variant: Variant, base: Variant, unmoved: set[str]) -> Iterator[str]:
    """The systems and methods that the variant changes, and whose results stay as they are."""
    for id, declared in variant.systems.items():
        methods = {method for method, task in variant.tasks.items() if task.system_id == id}
        if declared is not base.systems[id] and methods <= unmoved:
            yield f"system '{id}'"
    for id, task in variant.tasks.items():
        if id in unmoved and fingerprint(task.options) != fingerprint(base.tasks[id].options):
            yield f"method '{id}'"


def _is_flat(sweep: Sweep, scenario: Scenario, study: Results) -> bool:
    """A sweep of a single value is set against the base."""
    first, *others = sweep.variants if len(sweep.variants) > 1 else [BASE, *sweep.variants]
    return all(
        _are_same(study.result(id, point), study.result(id, first))
        for point in others
        for id in scenario.variants[point].tasks
    )


def _are_same(first: Result, second: Result) -> bool:
    if first.indices is second.indices:
        return True
    if len(first.indices) != len(second.indices):
        return False
    for estimate in first.indices:
        other = second.find(estimate.index, estimate.at, estimate.statistic)
        if other is None or (other.value is None) != (estimate.value is None):
            return False
        if not math.isclose(estimate.value or 0.0, other.value or 0.0, rel_tol=_ROUNDING):
            return False
    return True
