"""Running every method of a scenario, and judging its checks."""

import platform
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from importlib.metadata import version

from gridproof.errors import ComputationError
from gridproof.results.agreement import AGREEMENT_STD_ERRORS, Agreement, compare_methods
from gridproof.results.checks import judge
from gridproof.results.exhibits import Exhibits
from gridproof.results.result import Comparison, Result, SystemSummary
from gridproof.results.study import Provenance, Results, qualified
from gridproof.runner.workers import LocalContext
from gridproof.scenario.model import Scenario, Task
from gridproof.version import __version__
from gridproof.wording import listed

Progress = Callable[[str, float], None]
"""Told what is being worked on, and the share of it that is done."""

_NUMERICAL_LIBRARIES = ("numpy", "scipy", "numba")


@dataclass
class Account:
    """What varies from one run to the next, for `run.json`."""

    workers: int
    seconds: dict[str, float] = field(default_factory=dict)


def execute(scenario: Scenario, account: Account, progress: Progress) -> Results:
    results: dict[tuple[str, str], Result] = {}
    for name, variant in scenario.variants.items():
        done: dict[str, Result] = {}
        for id in variant.order():
            done[id] = replace(
                _run(variant.tasks[id], qualified(id, name), done, account, progress), method=id, variant=name
            )
        results |= {(id, name): done[id] for id in variant.tasks}
    checks = [
        judge(check, results[check.method, check.variant].estimate(check.index, check.at, check.statistic))
        for check in scenario.checks
    ]
    agreements = compare_methods(list(results.values()))
    return Results(
        **scenario.cover.model_dump(),
        provenance=_provenance(scenario),
        systems=list(_summaries(scenario)),
        results=list(results.values()),
        checks=checks,
        agreements=agreements,
        comparisons=list(_comparisons(scenario, results)),
        warnings=[*_disagreements(agreements), *scenario.warnings],
    )


def _run(task: Task, name: str, earlier: dict[str, Result], account: Account, progress: Progress) -> Result:
    method, began = task.method, time.perf_counter()
    progress(name, 0.0)
    try:
        result = method.run(task.system, task.options, LocalContext(account.workers, partial(progress, name), earlier))
    except MemoryError:
        raise ComputationError(f"method '{name}' ran out of memory") from None
    except ComputationError as error:
        raise ComputationError(f"method '{name}': {error}") from error
    progress(name, 1.0)
    account.seconds[name] = round(time.perf_counter() - began, 3)
    return replace(result, type=method.type, system=task.system_id, title=method.title, description=method.description)


def _summaries(scenario: Scenario) -> Iterator[SystemSummary]:
    for name, variant in scenario.variants.items():
        for id, declared in variant.systems.items():
            system = declared.system
            yield replace(system.summary(), system=id, variant=name, type=system.type, description=declared.description)


def _comparisons(scenario: Scenario, results: dict[tuple[str, str], Result]) -> Iterator[Comparison]:
    for name, variant in scenario.variants.items():
        for system, compare in dict.fromkeys((task.system_id, task.method.compare) for task in variant.tasks.values()):
            rivals = [results[id, name] for id, task in variant.tasks.items() if task.system_id == system]
            if compare is not None and len(rivals) > 1 and (shown := compare(rivals)) != Exhibits():
                yield Comparison(system=system, variant=name, **vars(shown))


def _provenance(scenario: Scenario) -> Provenance:
    libraries = {"python": platform.python_version(), **{name: version(name) for name in _NUMERICAL_LIBRARIES}}
    return Provenance(__version__, libraries, [file.as_input() for file in scenario.files], scenario.readings)


def _disagreements(agreements: list[Agreement]) -> Iterator[str]:
    indices: dict[tuple[str, str], list[str]] = {}
    for pair in agreements:
        if pair.verdict == "differs":
            indices.setdefault((qualified(pair.method, pair.variant), pair.reference), []).append(pair.index)
    for (method, reference), names in indices.items():
        yield (
            f"Methods '{method}' and '{reference}' differ on {listed(names)} by more than {AGREEMENT_STD_ERRORS:g} "
            "standard errors, which sampling alone rarely causes."
        )
