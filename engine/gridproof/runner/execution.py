"""Running every method of a scenario, and judging its checks."""

import platform
from collections.abc import Iterator
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache
from importlib.metadata import version
from typing import TypeVar

from gridproof.errors import Position, Problem, ScenarioError, UnfitDataError
from gridproof.results.agreement import AGREEMENT_STD_ERRORS, Agreement, compare_methods, far_off_warnings
from gridproof.results.catalogue import is_year
from gridproof.results.checks import Check
from gridproof.results.exhibits import Exhibits
from gridproof.results.few_losses import few_losses_warnings
from gridproof.results.result import BASE, Comparison, Result, SystemSummary
from gridproof.results.study import Provenance, Results, qualified
from gridproof.runner.code_digest import code_digest
from gridproof.runner.computing import Computer
from gridproof.runner.idle_changes import idle_change_warnings
from gridproof.runner.judging import judge_all
from gridproof.scenario import unused_keys
from gridproof.scenario.model import Scenario, Task
from gridproof.systems.summaries import summary_of
from gridproof.version import __version__
from gridproof.wording import listed, suggestion

_Shown = TypeVar("_Shown", Result, SystemSummary)

_NUMERICAL_LIBRARIES = ("numpy", "scipy", "numba")


def execute(scenario: Scenario, computer: Computer) -> Results:
    provenance, results = _provenance(scenario), dict[tuple[str, str], Result]()
    for name, variant in scenario.variants.items():
        done: dict[str, Result] = {}
        for id in variant.order():
            task = variant.tasks[id]
            try:
                result = computer.result(task, qualified(id, name), done)
            except UnfitDataError as error:
                raise ScenarioError([Problem(Position(scenario.files[0].shown), str(error))]) from error
            done[id] = _labelled(result if variant.summary.sweep is None else _without_exhibits(result), id, name, task)
        results |= {(id, name): done[id] for id in variant.tasks}
    agreements = compare_methods(
        [each for each in results.values() if scenario.variants[each.variant].summary.sweep is None]
    )
    study = Results(
        **scenario.cover.model_dump(),
        provenance=provenance,
        variants=[variant.summary for variant in scenario.variants.values()],
        sweeps=scenario.sweeps,
        systems=list(_summaries(scenario)),
        results=list(results.values()),
        checks=judge_all((check, _checked(check, results, scenario)) for check in scenario.checks),
        agreements=agreements,
        comparisons=list(_comparisons(scenario, results)),
    )
    return replace(
        study,
        warnings=[
            *_screened_limits(study),
            *_disagreements(agreements),
            *far_off_warnings(agreements, study.results),
            *idle_change_warnings(scenario, study),
            *scenario.warnings,
            *_idle_choices(scenario, study),
        ],
    )


def _labelled(result: Result, id: str, variant: str, task: Task) -> Result:
    method = task.method
    return replace(
        result,
        method=id,
        variant=variant,
        type=method.type,
        system=task.system_id,
        title=method.title,
        description=method.description,
        warnings=[*result.warnings, *few_losses_warnings(result)],
    )


def _without_exhibits(shown: _Shown) -> _Shown:
    """A point of a sweep keeps its figures and remarks. Its tables and plots would only repeat the base's."""
    return replace(shown, tables=[], distributions=[], curves=[], grids=[], graphs=[])


def _checked(check: Check, results: dict[tuple[str, str], Result], scenario: Scenario) -> Result:
    """The result that a check is about."""
    result = results[check.method, check.variant]
    if check.standard and check.standard.yearly and result.period_h is not None and not is_year(result.period_h):
        message = f"method '{check.method}': {check.standard.refusal(result.period_h)}"
        raise ScenarioError([Problem(Position(scenario.files[0].shown), message)])
    return result


def _summaries(scenario: Scenario) -> Iterator[SystemSummary]:
    summaries: dict[int, SystemSummary] = {}
    for name, variant in scenario.variants.items():
        for system_id, declared in variant.systems.items():
            system = declared.system
            if id(system) in summaries:
                summary = _without_exhibits(summaries[id(system)])
            else:
                summary = summaries[id(system)] = summary_of(system)
            summary = summary if variant.summary.sweep is None else _without_exhibits(summary)
            if name == BASE and (keys := unused_keys.unused_keys(system_id, scenario.variants)):
                summary = replace(summary, assumptions=[*summary.assumptions, unused_keys.in_words(keys)])
            yield replace(summary, system=system_id, variant=name, type=system.type, description=declared.description)


def _screened_limits(study: Results) -> Iterator[str]:
    limits = [check for check in study.checks if check.equals is None and check.interval is None]
    for method in dict.fromkeys(each.method for each in limits if study.result(each.method, each.variant).approximate):
        yield (
            f"A limit is checked on method '{method}', whose results are approximate and carry no bounds. Its verdict "
            "may be wrong; confirm it with an exact or a simulated method."
        )


def _idle_choices(scenario: Scenario, study: Results) -> Iterator[str]:
    """Plots and indices that were asked for, and that only the results show not to exist."""
    ids = sorted({plot.id for shown in (*study.systems, *study.results, *study.comparisons) for plot in shown.plots})
    given = {estimate.index for result in study.results for estimate in result.indices}
    if len(study.variants) > 1:
        ids += [f"{kind}-{index}" for kind in ("variants", "sweep") for index in sorted(given)]
    for pattern in scenario.outputs.chosen.plots or ():
        if not any(fnmatchcase(id, pattern) for id in ids):
            yield f"outputs.plots: there is no plot '{pattern}'{suggestion(pattern, ids)}"
    asked = {"outputs.indices": scenario.outputs.chosen.indices or []}
    asked |= {f"sweep '{sweep.name}'": sweep.indices for sweep in scenario.sweeps}
    for where, indices in asked.items():
        for index in indices:
            if index not in given:
                yield f"{where}: no method gives {index}."


def _comparisons(scenario: Scenario, results: dict[tuple[str, str], Result]) -> Iterator[Comparison]:
    for name, variant in scenario.variants.items():
        if variant.summary.sweep is not None:
            continue
        for system, compare in dict.fromkeys((task.system_id, task.method.compare) for task in variant.tasks.values()):
            rivals = [results[id, name] for id, task in variant.tasks.items() if task.system_id == system]
            if compare is not None and len(rivals) > 1 and (shown := compare(rivals)) != Exhibits():
                yield Comparison(system=system, variant=name, **vars(shown))


def _provenance(scenario: Scenario) -> Provenance:
    inputs = [file.as_input for file in scenario.files]
    return Provenance(__version__, dict(_libraries()), inputs, scenario.readings, code_digest())


@cache
def _libraries() -> dict[str, str]:
    return {"python": platform.python_version(), **{name: version(name) for name in _NUMERICAL_LIBRARIES}}


def _disagreements(agreements: list[Agreement]) -> Iterator[str]:
    indices: dict[tuple[str, str], list[str]] = {}
    for pair in agreements:
        if pair.verdict == "differs":
            indices.setdefault((qualified(pair.method, pair.variant), pair.reference), []).append(pair.index)
    for (method, reference), names in indices.items():
        yield (
            f"Methods '{method}' and '{reference}' differ on {listed(names)} by more than rounding or "
            f"sampling ({AGREEMENT_STD_ERRORS:g} standard errors) explains."
        )
