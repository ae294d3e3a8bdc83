"""The interruptions of the bulk supply point, added to those that arise on the feeders."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from gridproof.errors import ComputationError
from gridproof.methods.contract import Context, FromMethod
from gridproof.methods.event_counts import with_second_count
from gridproof.methods.feeder.counting import Counting
from gridproof.methods.feeder.supply_rules import mixture_warnings, sustained_shares
from gridproof.methods.monte_carlo.missed_years_remarks import MISSED_IN_YEARS
from gridproof.numerics.moments import Z95
from gridproof.numerics.samples import normal_estimate
from gridproof.results.exhibits import Axis, Cell, Column, Curve, Exhibits, Series, Table
from gridproof.results.result import OTHER_SIDE, Estimate, Result, exact, rescaled, sampled, undefined
from gridproof.systems.outages import HOURS_PER_YEAR

SPLIT = ("SAIFI", "SAIDI", "EENS")
OWN = tuple(f"{index}_FEEDER" for index in SPLIT)
PARTS = (*OWN, *(f"{index}_SUPPLY" for index in SPLIT))


@dataclass(frozen=True)
class Supply:
    reference: FromMethod
    source: Result
    frequency: Estimate
    hours: Estimate
    """These two are per 8760 h."""
    lost_share: Estimate
    """Of the energy."""
    momentary: Estimate | None
    """Per 8760 h, if the feeder method has a threshold and the source tells which interruptions fall short of it."""
    time_out_h: float
    """Per 8760 h, with the momentary interruptions; the greater of what customers and what energy lose."""
    mixtures: list[str]
    """Warnings where the source counts by other rules than the feeder method."""

    def parts(self, demand_mwh: float) -> dict[str, Estimate]:
        return {"SAIFI": self.frequency, "SAIDI": self.hours, "EENS": rescaled(self.lost_share, "EENS", demand_mwh)}

    def added_to(self, own: Mapping[str, Estimate], demand_mwh: float, affected: str) -> dict[str, Estimate]:
        """`affected` names the share of customers who are interrupted in a year."""
        totals = dict(own)
        for index, part in self.parts(demand_mwh).items():
            totals[index] = _by_both_counts(_sum, own[index], part)
        if self.momentary is not None:
            totals["MAIFI"] = _sum(own["MAIFI"], self.momentary)
        if self.frequency.value is None:
            totals[affected] = totals["SAIFI"]
        else:
            totals[affected] = _by_both_counts(_affected, own[affected], self.frequency)
        reason = "The cost of the bulk supply's interruptions is not known, so it cannot be set against all the energy."
        return totals | ({"IEAR": undefined("IEAR", reason, own["EENS"].at)} if "ECOST" in own else {})

    def split(self, own: Mapping[str, Estimate], demand_mwh: float) -> Iterator[Estimate]:
        for index, part in self.parts(demand_mwh).items():
            yield replace(own[index], index=f"{index}_FEEDER")
            known = own[index].value is not None
            supplied = replace(part if known else own[index], index=f"{index}_SUPPLY", at=own[index].at)
            yield with_second_count(supplied, supplied.by_rises) if supplied.by_rises else supplied

    def exhibits(self, own: Mapping[str, Estimate], demand_mwh: float) -> Exhibits:
        origins = self._origins(own, demand_mwh)
        columns, by_index = [Column("Origin", list(origins))], dict[str, list[float | None]]()
        for place, (index, unit) in enumerate(zip(SPLIT, ("interruptions/yr", "h/yr", "MWh/yr"), strict=True)):
            values, errors = (
                [each[place].value for each in origins.values()],
                [each[place].std_error for each in origins.values()],
            )
            total = 0.0 if None in values else sum(value or 0.0 for value in values)
            shares = [100 * (value or 0.0) / total if total else None for value in values]
            columns += [
                Column(index, list[Cell](values), unit, 4, errors if any(errors) else None),
                Column(f"Share of {index}", list[Cell](shares), "%", 2 if any(errors) else 3),
            ]
            by_index |= {index: shares} if total else {}
        title, names = "Where the interruptions arise", list(by_index)
        stacks = [
            Series(origin, [float(at) for at in range(len(names))], [each[row] for each in by_index.values()], "stack")
            for row, origin in enumerate(origins)
        ]
        caption = "The share of each index that is due to each level of the supply."
        bounded = any(part.is_bound for part in self.parts(demand_mwh).values())
        note = "The bulk supply's part is known only within bounds, which the method's indices give." * bounded
        if self.frequency.bound:
            note = "The bulk supply's SAIFI is an upper bound, and so is its share."
        return Exhibits(
            tables=[Table("origins", title, columns, note, in_summary=True)],
            curves=[Curve("origins", title, caption, Axis("Share", "%"), Axis("", categories=names), stacks)]
            * bool(names),
            assumptions=[self._assumption()],
            warnings=list(self._warnings()),
        )

    def _origins(self, own: Mapping[str, Estimate], demand_mwh: float) -> dict[str, list[Estimate]]:
        """SAIFI, SAIDI and EENS by the level of the supply at which they arise."""
        bulk = [own[index] if own[index].value is None else part for index, part in self.parts(demand_mwh).items()]
        levels = {"Bulk supply": bulk}
        if self.source.find("EENS_NETWORK", self.reference.at):
            levels = {
                name: [self._part_of(whole, index, cause) for index, whole in zip(SPLIT, bulk, strict=True)]
                for name, cause in (("Generation", "GENERATION"), ("Transmission", "NETWORK"))
            }
        return {**levels, "Feeders": [own[index] for index in SPLIT]}

    def _part_of(self, scaled: Estimate, index: str, cause: str) -> Estimate:
        """The source's part of an index, scaled as the whole of it was."""
        whole = self.source.value(index, self.reference.at)
        if scaled.value is None or not whole:
            return scaled
        return rescaled(self.source.estimate(f"{index}_{cause}", self.reference.at), index, scaled.value / whole)

    def _assumption(self) -> str:
        ending = "and they are in neither MAIFI nor ECOST."
        if self.momentary is not None:
            ending = "and they are not in ECOST. Those that are momentary count in MAIFI alone."
        return (
            f"Every load point also has the SAIFI and SAIDI that method '{self.reference.from_method}' gives at "
            f"'{self.reference.at}', scaled from its period of {self.source.period_h:g} h to 8760 h, and loses the "
            "same share of its energy. No tie helps against these interruptions, they never overlap with a feeder's, "
            f"{ending}"
        )

    def _warnings(self) -> Iterator[str]:
        yield from self.mixtures
        if any(warning.startswith(MISSED_IN_YEARS) for warning in self.source.warnings):
            yield f"The bulk supply's part may be too low, as '{self.reference.from_method}' warns. {MISSED_IN_YEARS}"
        if self.source.approximate:
            yield f"The bulk supply's part comes from '{self.reference.from_method}', which is an approximation."
        for index, part in self.parts(1.0).items():
            if part.value is None:
                yield f"{index} is undefined. {part.note}"
        if self.frequency.bound:
            yield (
                f"Method '{self.reference.from_method}' gives only an upper bound on SAIFI, so SAIFI here is an upper "
                "bound too, and CAIDI a lower one. For their values, take 'supply' from a sequential simulation."
            )
        if rises := self.frequency.by_rises:
            yield (
                f"Long shortfalls hide interruptions from the bulk supply's SAIFI. It is {self.frequency.value:.3g} a "
                f"year, but {rises.value:.3g} if every rise in the share shed counts. A check on SAIFI, or on an index "
                f"built on it, is met only if it holds with both. See the warning of '{self.reference.from_method}'."
            )


def bulk_supply(options: Counting, context: Context) -> Supply | None:
    """The supply's indices for a year, under the feeder method's threshold where that can be applied."""
    reference = options.supply
    if reference is None:
        return None
    source, name = context.result_of(reference), f"Method '{reference.from_method}'"
    if source.period_h is None or not any(source.find(index, reference.at) for index in ("SAIFI", "SAIDI", "G")):
        raise ComputationError(f"'supply' needs SAIFI, SAIDI or G; {name.lower()} gives none at '{reference.at}'")

    def taken(index: str, factor: float, offset: float = 0.0) -> Estimate:
        found = source.find(index, reference.at)
        if found is None or found.value is None:
            return undefined(
                index, f"{name} gives no {index} at '{reference.at}'. {(found and found.note) or ''}".strip()
            )
        # What the source's run saw, such as no loss at all, is not true of the totals that take over its note.
        note = f"Bulk supply: {found.note}" if found.note and not found.certain else found.note
        return replace(rescaled(found, index, factor, offset), basis=None, note=note)

    per_year = HOURS_PER_YEAR / source.period_h
    hours, lost_share = taken("SAIDI", per_year), taken("G", -1.0, 1.0)
    if lost_share.value is None and hours.value is not None:
        lost_share = rescaled(hours, "ASUI", 1 / HOURS_PER_YEAR)
    frequency, time_out_h = (
        taken("SAIFI", per_year),
        max(hours.value or 0.0, HOURS_PER_YEAR * (lost_share.value or 0.0)),
    )
    momentary = taken("MAIFI", per_year)
    sustained = sustained_shares(source, reference.at, options.sustained)
    if min(sustained) < 1:
        momentary = rescaled(frequency, "MAIFI", 1 - sustained.interruptions)
        frequency = rescaled(frequency, "SAIFI", sustained.interruptions)
        hours, lost_share = rescaled(hours, "SAIDI", sustained.hours), rescaled(lost_share, "ASUI", sustained.energy)
    return Supply(
        reference,
        source,
        frequency,
        hours,
        lost_share,
        momentary if options.sustained and momentary.value else None,
        time_out_h,
        list(mixture_warnings(source, reference, options)),
    )


def quotient(index: str, numerator: Estimate, denominator: Estimate, reason: str) -> Estimate:
    """The errors are taken as independent. That overstates the quotient's, since the two rise and fall together."""
    return _by_both_counts(lambda above, below: _quotient(index, above, below, reason), numerator, denominator)


def _by_both_counts(combine: Callable[[Estimate, Estimate], Estimate], first: Estimate, second: Estimate) -> Estimate:
    """Combines two estimates, and then their second counts if either has one."""
    combined = combine(first, second)
    if first.by_rises is None and second.by_rises is None:
        return combined
    return with_second_count(combined, combine(first.by_rises or first, second.by_rises or second))


def _affected(own: Estimate, frequency: Estimate) -> Estimate:
    """The share of the customers whom the feeders or the bulk supply interrupt in a year."""
    if frequency.bound:
        return undefined(own.index, frequency.note or "", own.at)
    spared = math.exp(-(frequency.value or 0.0))
    return rescaled(own, own.index, spared, 1 - spared)


def _quotient(index: str, numerator: Estimate, denominator: Estimate, reason: str) -> Estimate:
    at = numerator.at
    if numerator.value is None or denominator.value is None:
        return undefined(index, (numerator if numerator.value is None else denominator).note or "", at)
    if denominator.value <= 0:
        return undefined(index, reason, at)
    value = numerator.value / denominator.value
    if numerator.interval is None and denominator.interval is None:
        return exact(index, value, at)
    if not (numerator.is_bound or denominator.is_bound):
        error = math.hypot(numerator.std_error or 0.0, value * (denominator.std_error or 0.0)) / denominator.value
        return _allowing_for_few_losses(sampled(index, normal_estimate(value, error), at), numerator, denominator)
    (low, high), (least, most) = _ends(numerator), _ends(denominator)
    if least <= 0:
        return undefined(index, "Too few events are known to estimate it.", at)
    between = _between(exact(index, value, at), (low / most, high / least), numerator, denominator)
    return replace(between, bound=numerator.bound or OTHER_SIDE[denominator.bound])


def _allowing_for_few_losses(ratio: Estimate, numerator: Estimate, denominator: Estimate) -> Estimate:
    """Where the intervals of the two parts reach further up than normal ones, that of their ratio follows them."""
    assert ratio.value is not None and numerator.value is not None and denominator.value is not None
    low, high = _ends(ratio)
    if _reaches_further_up(numerator):
        high = max(high, ratio.value + math.hypot(high - ratio.value, _reach_up(numerator) / denominator.value))
    if _reaches_further_up(denominator):
        low = min(low, numerator.value / _ends(denominator)[1])
    return replace(ratio, interval=(max(low, 0.0), high), note=numerator.note or denominator.note)


def _reach_up(estimate: Estimate) -> float:
    return _ends(estimate)[1] - (estimate.value or 0.0)


def _reaches_further_up(estimate: Estimate) -> bool:
    return _reach_up(estimate) > 1.001 * Z95 * (estimate.std_error or 0.0)


def _sum(own: Estimate, other: Estimate) -> Estimate:
    """Of two independent estimates, at the place of the first."""
    if own.value is None or other.value is None:
        return undefined(own.index, (own if own.value is None else other).note or "", own.at)
    total = exact(own.index, own.value + other.value, own.at)
    if own.is_bound or other.is_bound:
        low, high = (first + second for first, second in zip(_ends(own), _ends(other), strict=True))
        return replace(_between(total, (low, high), own, other), bound=other.bound)
    if error := math.hypot(own.std_error or 0.0, other.std_error or 0.0):
        # Each side on its own, since an interval that rests on few losses reaches further up.
        sides = zip(_ends(own), _ends(other), strict=True)
        below, above = (math.hypot(first - own.value, second - other.value) for first, second in sides)
        value = own.value + other.value
        return replace(total, std_error=error, interval=(value - below, value + above), note=own.note or other.note)
    return total


def _ends(estimate: Estimate) -> tuple[float, float]:
    return estimate.interval or (estimate.value or 0.0, estimate.value or 0.0)


def _between(estimate: Estimate, ends: tuple[float, float], *sources: Estimate) -> Estimate:
    certain = all(source.certain or source.interval is None for source in sources)
    bounds = sorted((source for source in sources if source.is_bound), key=lambda source: source.bound is None)
    note = bounds[0].note if bounds else None
    return replace(estimate, interval=ends, certain=certain, note=note)
