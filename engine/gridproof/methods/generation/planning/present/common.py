"""The tables, notes and warnings that capacity credit and optimal reserve share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from gridproof.methods.generation.convolution.objections import table_objections
from gridproof.methods.generation.planning.indices import peaking_basis
from gridproof.methods.generation.planning.notes import NOT_NORMAL
from gridproof.methods.generation.planning.objections import needs_simulation
from gridproof.methods.generation.planning.options import RiskOptions
from gridproof.methods.generation.planning.placement import Placement
from gridproof.methods.generation.planning.risk import Risk, with_addition
from gridproof.methods.generation.planning.risk_limits import Limits, SimulatedAnswer
from gridproof.methods.generation.present.assumptions import device_assumptions, instant_assumptions, model_assumptions
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.monte_carlo.present.precision import run_facts, run_warnings
from gridproof.numerics.arrays import Floats
from gridproof.numerics.fingerprint import fingerprint
from gridproof.numerics.intervals import VERY_FEW_LOSSES
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.exhibits import Column, Fact, Table
from gridproof.results.result import Estimate
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resource_warnings import resource_warnings
from gridproof.systems.generation.resources import Resources
from gridproof.wording import grouped, listed, quoted

WIDE_SHARE = 0.25
"""An interval that is wider than this share of its upper end leaves the answer open."""
SEARCH_STEPS = 4
"""An interval that is no wider than this many steps of the search is as narrow as the search can make it."""
_CODE_LENGTH = 6
"""The characters of the code that tells one addition from another."""


def span(limits: Limits) -> str:
    """The ends of an interval, such as '10 and 61.2', with enough digits to tell them apart."""
    for digits in range(4, 12):
        low, high = (grouped(end) if abs(end) >= 10**digits else f"{end + 0.0:.{digits}g}" for end in limits)
        if low != high:
            break
    return f"{low} and {high}"


def on_basis(
    answers: Iterable[Estimate],
    question: str,
    system: GenerationSystem,
    options: RiskOptions,
    shares: Floats,
    addition: Resources | None,
) -> list[Estimate]:
    """Marks the answers with their question, so that only answers to the same question are compared.

    The words of a question cannot hold all the data of an addition, so a code stands for those.
    """
    words = [question, peaking_basis(system, options)]
    if addition is not None or system.has_areas:
        code = fingerprint(addition, shares, decimals=9)[:_CODE_LENGTH]
        words.append(f"area shares {code}" if addition is None else f"addition {code}")
    return [replace(each, basis="; ".join(filter(None, words))) for each in answers]


def given_shares(system: GenerationSystem, options: RiskOptions, shares: Floats) -> str:
    """The clause that ends a question where the study chooses the areas, and otherwise nothing."""
    if options.area_shares is None or not system.has_areas:
        return ""
    return f", with {_spread(system, shares, 3)}"


def _spread(system: GenerationSystem, shares: Floats, most: int) -> str:
    by_area = zip(system.area_ids, shares.tolist(), strict=True)
    return listed([f"{100 * share:.3g} % in {id}" for id, share in by_area if share], most)


def summary_table(title: str, question: str, found: Sequence[Estimate]) -> Table:
    """The table of the answer, for the first page."""
    columns, ranges = [Column("For", [question])], []
    for each in found:
        index = CATALOGUE[each.index]
        name = each.index if each.index in ("ELCC", "EFC") else index.title
        std_errors: list[float | None] | None = [each.std_error] if each.std_error and not index.is_count else None
        columns.append(Column(name, [each.value], index.unit, 4, std_errors))
        if each.interval and each.certain:
            ranges.append(f"{name} lies between {each.interval[0]:.4g} and {each.interval[1]:.4g}.")
        elif each.interval and each.note and each.value is not None:
            ranges.append(f"{name} lies between {span(each.interval)}, with 95 % confidence.")
    notes = [*dict.fromkeys(each.note for each in found if each.note and each.note != NOT_NORMAL)]
    return Table(title.lower().replace(" ", "-"), title, columns, " ".join([*notes, *ranges]), in_summary=True)


def intervals_table(answers: Mapping[tuple[str, str], SimulatedAnswer]) -> Table:
    """The simulated figures that are not indices, by name and unit."""
    return Table(
        "answer-intervals",
        "The 95 % intervals of the other figures",
        [
            Column("Figure", [name for name, _ in answers]),
            Column("Value", [each.value for each in answers.values()], digits=4),
            Column("From", [each.limits[0] for each in answers.values()], digits=4),
            Column("To", [each.limits[1] for each in answers.values()], digits=4),
            Column("Unit", [unit for _, unit in answers]),
        ],
    )


def shares_table(placement: Placement, period_h: float) -> Table:
    return Table(
        "area-shares",
        "Where added load and capacity go",
        [
            Column("Area", [*placement.area_ids]),
            Column("Share", (100 * placement.shares).tolist(), "%", 3),
            Column(
                "EENS saved per MW there",
                placement.savings_h.tolist(),
                printed_unit("EENS", period_h),
                3,
                [error or None for error in placement.std_errors_h.tolist()],
            ),
        ],
        "The saving is that of a little more firm capacity in one area alone, half-way to the answer.",
    )


def unhelpful_areas(placement: Placement) -> str:
    """The start of a warning; empty where the capacity goes to areas that need it."""
    ids = placement.unhelpful_areas
    if not ids:
        return ""
    chosen = [placement.area_ids.index(id) for id in ids]
    return (
        f"{100 * placement.shares[chosen].sum():.3g} % of what is added goes to {quoted(ids)}, where it can hardly "
        f"lower the risk: one more MW saves at most {_rounded(placement.savings_h[chosen].max())} MWh there, and "
        f"{_rounded(placement.savings_h.max())} MWh in '{placement.best_area}'."
    )


def _rounded(saving_mwh: float) -> str:
    return grouped(saving_mwh) if saving_mwh >= 100 else f"{max(saving_mwh, 0.0):.3g}"


def quiet_area_warnings(placement: Placement, saving_h: float, advice: str) -> Iterator[str]:
    """Warns where capacity is spread over areas with many losses and areas with few."""
    if ids := placement.quiet_areas(saving_h):
        yield (
            f"The run saw fewer than {VERY_FEW_LOSSES} losses that capacity in {quoted(ids)} relieves. The intervals "
            f"rest on the losses of other areas, and may be far too narrow if losses there are rare but long. {advice}"
        )


def shares_advice(placement: Placement) -> str:
    """The option that sends everything to the area where it helps most."""
    id = placement.best_area
    return f"area_shares: {{{id if id.isalnum() else repr(id)}: 1}}"


def longer_run_advice(system: GenerationSystem, options: RiskOptions) -> str:
    key = "years" if options.years else "samples"
    if needs_simulation(system) or any(table_objections(system, None, "")):
        return f"Give more '{key}'."
    if "seed" in options.model_fields_set:
        return f"Give more '{key}', or leave out '{key}' and 'seed' for the exact answer."
    return f"Give more '{key}', or leave '{key}' out for the exact answer."


def risk_facts(risk: Risk) -> list[Fact]:
    return [Fact("Risk from", "exact convolution")] if risk.run is None else run_facts(risk.run)[:2]


def risk_assumptions(system: GenerationSystem, options: RiskOptions, shares: Floats) -> list[str]:
    assumptions = ["C, G, LOLE and EENS among the indices are those of the system as it is, with nothing added."]
    assumptions += model_assumptions(system, Sharing())
    if options.years:
        assumptions += [*device_assumptions(system), f"The states are read every {system.step_h:g} h."]
    else:
        assumptions += instant_assumptions(system)
    if options.simulation:
        assumptions.append(
            "Every trial uses the same random numbers, so that differences are far more precise than the risk itself."
        )
    if system.has_areas:
        assumptions.append(f"Added load and firm capacity are spread over the areas: {_spread(system, shares, 12)}.")
    return assumptions


def risk_warnings(system: GenerationSystem, options: RiskOptions, risk: Risk, addition: Resources | None) -> list[str]:
    known, joined = resource_warnings(system), system if addition is None else with_addition(system, addition)
    warnings = [warning for warning in resource_warnings(joined) if warning not in known]
    if options.area_shares is not None and not system.has_areas:
        warnings.append("The system is one node, so 'area_shares' has no effect.")
    return warnings + (run_warnings(risk.run) if risk.run else [])
