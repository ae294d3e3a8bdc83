"""The interruptions of the bulk supply point, added to those that arise on the feeders."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from gridproof.errors import ComputationError
from gridproof.methods.contract import Context, FromMethod
from gridproof.methods.event_counts import with_second_count
from gridproof.methods.feeder import notes
from gridproof.methods.feeder.combining import by_both_counts, sum_of
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.supply_rules import sustained_shares
from gridproof.results.result import Estimate, Result, rescaled, undefined
from gridproof.systems.outages import HOURS_PER_YEAR

SPLIT = ("SAIFI", "SAIDI", "EENS")
OWN = tuple(f"{index}_FEEDER" for index in SPLIT)
PARTS = (*OWN, *(f"{index}_SUPPLY" for index in SPLIT))


@dataclass(frozen=True)
class BulkSupply:
    """What another method has found for the point that feeds the system."""

    reference: FromMethod
    source: Result
    frequency: Estimate
    hours: Estimate
    """The frequency and the hours are per 8760 h."""
    lost_share: Estimate
    """The share of the energy that is not supplied."""
    momentary: Estimate | None
    """Per 8760 h, if the feeder method has a threshold and the source tells which interruptions fall short of it."""
    time_out_h: float
    """Per 8760 h, with the momentary interruptions; the greater of what customers and what energy lose."""

    def parts(self, demand_mwh: float) -> dict[str, Estimate]:
        """The supply's SAIFI, SAIDI and EENS for a place with this yearly demand."""
        return {"SAIFI": self.frequency, "SAIDI": self.hours, "EENS": rescaled(self.lost_share, "EENS", demand_mwh)}

    def added_to(self, own: Mapping[str, Estimate], demand_mwh: float, affected: str) -> dict[str, Estimate]:
        """The indices of a place with the supply's part added. `affected` names the share of customers interrupted."""
        totals = dict(own)
        for index, part in self.parts(demand_mwh).items():
            totals[index] = sum_of(own[index], part)
        if self.momentary is not None:
            totals["MAIFI"] = sum_of(own["MAIFI"], self.momentary)
        if self.frequency.value is None:
            totals[affected] = totals["SAIFI"]
        else:
            totals[affected] = by_both_counts(_affected, own[affected], self.frequency)
        if "ECOST" in own:
            totals["IEAR"] = undefined("IEAR", notes.SUPPLY_COST_UNKNOWN, own["EENS"].at)
        return totals

    def split(self, own: Mapping[str, Estimate], demand_mwh: float) -> Iterator[Estimate]:
        """The `PARTS`: each index as it arises on the feeders and in the bulk supply."""
        for index, part in self.parts(demand_mwh).items():
            yield replace(own[index], index=f"{index}_FEEDER")
            known = own[index].value is not None
            supplied = replace(part if known else own[index], index=f"{index}_SUPPLY", at=own[index].at)
            yield with_second_count(supplied, supplied.by_rises) if supplied.by_rises else supplied

    def origins(self, own: Mapping[str, Estimate], demand_mwh: float) -> dict[str, list[Estimate]]:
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


def bulk_supply(options: Counting, context: Context) -> BulkSupply | None:
    """The supply's indices for a year, under the feeder method's threshold where that can be applied."""
    reference = options.supply
    if reference is None:
        return None
    source = context.result_of(reference)
    if source.period_h is None or not any(source.find(index, reference.at) for index in ("SAIFI", "SAIDI", "G")):
        raise ComputationError(
            f"'supply' needs SAIFI, SAIDI or G; method '{reference.from_method}' gives none at '{reference.at}'"
        )
    taken = partial(_taken, source, reference)
    per_year = HOURS_PER_YEAR / source.period_h
    hours, lost_share = taken("SAIDI", per_year), taken("G", -1.0, 1.0)
    if lost_share.value is None and hours.value is not None:
        lost_share = rescaled(hours, "ASUI", 1 / HOURS_PER_YEAR)
    time_out_h = max(hours.value or 0.0, HOURS_PER_YEAR * (lost_share.value or 0.0))
    frequency = taken("SAIFI", per_year)
    momentary = taken("MAIFI", per_year)
    sustained = sustained_shares(source, reference.at, options.sustained)
    if min(sustained) < 1:
        momentary = rescaled(frequency, "MAIFI", 1 - sustained.interruptions)
        frequency = rescaled(frequency, "SAIFI", sustained.interruptions)
        hours, lost_share = rescaled(hours, "SAIDI", sustained.hours), rescaled(lost_share, "ASUI", sustained.energy)
    return BulkSupply(
        reference,
        source,
        frequency,
        hours,
        lost_share,
        momentary if options.sustained and momentary.value else None,
        time_out_h,
    )


def _taken(source: Result, reference: FromMethod, index: str, factor: float, offset: float = 0.0) -> Estimate:
    """An index of the supply point, as `offset + factor x value`."""
    found = source.find(index, reference.at)
    if found is None or found.value is None:
        reason = (found and found.note) or ""
        missing = notes.NOT_IN_SUPPLY.format(method=reference.from_method, index=index, at=reference.at, reason=reason)
        return undefined(index, missing.strip())
    # What the source's run saw, such as no loss at all, is not true of the totals that take over its note.
    note = notes.FROM_SUPPLY.format(note=found.note) if found.note and not found.certain else found.note
    return replace(rescaled(found, index, factor, offset), basis=None, note=note)


def _affected(own: Estimate, frequency: Estimate) -> Estimate:
    """The share of the customers whom the feeders or the bulk supply interrupt in a year."""
    if frequency.bound:
        return undefined(own.index, frequency.note or "", own.at)
    spared = math.exp(-(frequency.value or 0.0))
    return rescaled(own, own.index, spared, 1 - spared)
