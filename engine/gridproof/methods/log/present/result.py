"""The result of a log, with its parts in the order of the report."""

from collections.abc import Mapping

from gridproof.methods.log.indices import RecordedIndices
from gridproof.methods.log.major_days import MajorDays
from gridproof.methods.log.options import Rules
from gridproof.methods.log.present import account
from gridproof.methods.log.present.assumptions import assumptions
from gridproof.methods.log.present.breakdowns import breakdowns, duration_plots
from gridproof.methods.log.present.major_days import major_day_exhibits
from gridproof.methods.log.present.prediction import beside_prediction
from gridproof.methods.log.present.warnings import warnings
from gridproof.methods.log.scope import Scope
from gridproof.methods.log.selection import Selection
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import Estimate, Result
from gridproof.systems.log.model import LogSystem


def present(
    scope: Scope,
    options: Rules,
    selection: Selection,
    major: MajorDays,
    indices: RecordedIndices,
    predicted: Result | None,
) -> Result:
    """Gathers the indices, tables, plots and remarks. `predicted` is the result of the forecast, if one is named."""
    system = scope.system
    comparison = Exhibits()
    if options.predicted is not None and predicted is not None:
        comparison = beside_prediction(indices.estimates, system.period_h, options.predicted, predicted)
    return Result(
        period_h=system.period_h,
        indices=indices.estimates,
        exclusions=account.exclusions(system, options, selection),
        counted=account.rules_applied(system, options, selection),
        facts=_facts(system, options, indices.all_days),
        tables=[account.fate_table(system, options, selection)],
        distributions=list(duration_plots(system, selection)),
        assumptions=list(assumptions(scope, options, major, indices.momentary_events)),
        warnings=list(warnings(scope, options, selection, major, indices.momentary_events)),
    ).extended(comparison, major_day_exhibits(system, major, indices), breakdowns(system, selection, indices.of_groups))


def _facts(system: LogSystem, options: Rules, indices: Mapping[str, Estimate]) -> list[Fact]:
    saifi, saidi_min = indices["SAIFI"].value or 0.0, 60 * (indices["SAIDI"].value or 0.0)
    return [
        Fact("Sustained", options.sustained.words),
        Fact("Customers interrupted", round(saifi * system.customers_served)),
        Fact("Customer minutes", saidi_min * system.customers_served),
        Fact("SAIDI in minutes", saidi_min, "min"),
    ]
