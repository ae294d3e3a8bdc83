"""The tables of a probabilistic power flow."""

from collections.abc import Sequence

from gridproof.methods.network.probabilistic_flow.distributions import FlowDistributions
from gridproof.methods.network.probabilistic_flow.indices import mean_margins, ranking, risk_index
from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.exhibits import Column, Table
from gridproof.results.result import Estimate, undefined

_MOST_AT_RISK = 5
"""The branches in the table of ratings. The indices hold all the others."""


def summary_table(options: ProbabilisticFlow, found: Sequence[Estimate]) -> Table:
    """The branch and the bus most at risk, and the margins of the system, for the first page."""
    columns, means = [], [each for each in found if each.statistic == "mean"]

    def column(name: str, each: Estimate) -> Column:
        return Column(name, [each.value], each.unit, 3, [each.std_error] if each.std_error else None)

    for kind in ("branch", "bus"):
        index = risk_index(options, kind)
        risks = [each for each in means if each.index == index and each.at.startswith(f"{kind}/") and each.value]
        worst = risks[0] if risks else undefined(index, "")
        columns += [Column(kind.capitalize(), [worst.at.partition("/")[2] or "none"]), column("Probability", worst)]
    columns += [column(f"Mean {each.index}", each) for each in means if each.index in ("TSAM", "VPN", "cost")]
    note = (
        f"The branch and the bus that are likeliest to {'reach' if options.is_optimal else 'pass'} a limit, where "
        "that was found to happen at all."
    )
    return Table("security", "Security in brief", columns, note, in_summary=True)


def risk_table(outputs: FlowOutputs, distributions: FlowDistributions) -> list[Table]:
    """The branches most at risk, each with its rating beside the flow that it limits."""
    branches, entry = outputs.system.branches, CATALOGUE[outputs.limited_flow]
    order = ranking(outputs, distributions, "branch")
    worst = order[branches.rated[order]][:_MOST_AT_RISK]
    rows, statistics = outputs.rows[outputs.limited_flow].start + worst, list(outputs.options.statistics)
    ends = sorted({0, len(statistics) - 1}) if statistics else []
    columns = [
        Column("Branch", [branches.ids[at] for at in worst]),
        Column("Rating", branches.rating_mva[worst].tolist(), entry.unit),
        Column(f"Mean {entry.title.lower()}", distributions.marginals.mean[rows].tolist(), entry.unit, 3),
        *(Column(statistics[at].upper(), distributions.quantiles[rows, at].tolist(), entry.unit, 3) for at in ends),
        Column("Mean stability margin", mean_margins(outputs, distributions, "branch")[worst].tolist(), "%", 3),
    ]
    note = (
        f"In the order of their {CATALOGUE[risk_index(outputs.options, 'branch')].title.lower()}, then of their margin."
    )
    return [Table("ratings", "The branches nearest to their ratings", columns, note)] if len(worst) else []
