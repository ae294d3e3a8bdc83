"""The method `recorded-indices`: the indices that a log of interruptions gives."""

from gridproof.methods.contract import Context, Method, ProvidedIndices
from gridproof.methods.log.formulas import OF_GROUPS, OF_THE_SYSTEM
from gridproof.methods.log.indices import BY_KIND, WITHOUT_MED, recorded_indices
from gridproof.methods.log.major_days import major_days
from gridproof.methods.log.objections import objections
from gridproof.methods.log.options import Rules
from gridproof.methods.log.present.result import present
from gridproof.methods.log.scope import scope_of
from gridproof.methods.log.selection import select
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.log.model import LogSystem


def run(system: LogSystem, options: Rules, context: Context) -> Result:
    """Adds up the recorded interruptions that the rules count, with and without major event days (IEEE Std 1366)."""
    scope = scope_of(system, options)
    selection = select(system, options)
    major = major_days(scope.system, options, selection)
    indices = recorded_indices(scope, options, selection, major)
    predicted = context.result_of(options.predicted) if options.predicted else None
    return present(scope, options, selection, major, indices, predicted)


def _provides(system: LogSystem, options: Rules) -> dict[str, ProvidedIndices]:
    indices = [*OF_THE_SYSTEM, "T_MED", "MAJOR_EVENT_DAYS", *WITHOUT_MED]
    if system.records.planned is not None:
        indices += BY_KIND
    return {
        SYSTEM: ProvidedIndices(indices),
        "group": ProvidedIndices((*OF_GROUPS, *WITHOUT_MED), tuple(system.group_customers)),
    }


METHOD = Method(
    type="recorded-indices",
    system=LogSystem,
    options=Rules,
    run=run,
    provides=_provides,
    objections=objections,
    title="Recorded indices",
    description="The interruptions in the log are added up by the declared rules, and every row is accounted for. The "
    "indices say what happened in this period, not what is to be expected.",
)
