"""The warnings where a feeder method and its bulk supply count interruptions by different rules."""

import math
from collections.abc import Iterator

from gridproof.methods.contract import FromMethod
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.supply_rules import known_durations
from gridproof.methods.sustained import Sustained
from gridproof.results.counted import Counted
from gridproof.results.result import Result
from gridproof.wording import listed


def mixture_warnings(source: Result, reference: FromMethod, options: Counting) -> Iterator[str]:
    theirs, name = source.counted or Counted(), f"method '{reference.from_method}'"
    if source.counted is None:
        yield from _unknown_duration_warnings(source, reference, options.sustained)
    elif known_durations(source, reference.at) is None:
        yield from _threshold_warnings(theirs, name, options.sustained)
    if theirs.planned == "included" and not options.include_planned:
        yield (
            f"The feeders' indices leave planned work out, but the bulk supply's part, from {name}, includes it. Write "
            "'include_planned: true' here, or leave planned work out there: with 'include_planned: false' on feeders, "
            "or 'exclude: {planned: true}' on a log."
        )
    if theirs.planned == "left out" and options.include_planned:
        yield (
            f"'include_planned' counts planned work, but the bulk supply's part, from {name}, leaves it out, so the "
            "totals are too low. Count it there too if that method can, or leave out 'include_planned' here."
        )
    if theirs.other_rules:
        yield (
            f"The bulk supply's part, from {name}, leaves out {listed(theirs.other_rules)}. The feeders' part counts "
            "every outage in their data, so make sure that their rates leave out the same."
        )


def _threshold_warnings(theirs: Counted, name: str, sustained: Sustained | None) -> Iterator[str]:
    # An interruption of no time at all is momentary under every rule.
    own_s, their_s = max(sustained.shortest_s if sustained else 0, 1), max(theirs.shortest_s, 1)
    if own_s != their_s:
        own = f"those of {sustained.words}" if sustained else "all, however short"
        other = f"those of {theirs.threshold}" if theirs.threshold else "all, however short"
        yield (
            f"SAIFI and SAIDI mix two rules on which interruptions are sustained. On the feeders it is {own}; in the "
            f"bulk supply, from {name}, it is {other}. Give both methods the same 'sustained'."
        )


def _unknown_duration_warnings(source: Result, reference: FromMethod, sustained: Sustained | None) -> Iterator[str]:
    count, hours = (source.find(index, reference.at) for index in ("SAIFI", "SAIDI"))
    if sustained is None or sustained.shortest_s <= 1 or count is None or not count.value:
        return
    sentences = [
        f"'sustained' ({sustained.words}) applies to the feeders alone: method '{reference.from_method}' does not "
        "tell its interruptions apart by duration, so all of them count in SAIFI."
    ]
    if hours is not None and hours.value:
        mean_s = 3600 * hours.value / count.value
        percent = float(f"{-100 * math.expm1(-sustained.shortest_s / mean_s):.2g}")
        mean = f"{mean_s / 3600:.3g} h" if mean_s >= 3600 else f"{mean_s / 60:.3g} min"
        sentences.append(
            f"They last {mean} on average. If their durations are exponential, {percent:g} % of them are momentary."
        )
    advice = "If that part matters, leave the short outages out of its data, or describe the supply as a 'scheme'."
    yield " ".join([*sentences, advice])
