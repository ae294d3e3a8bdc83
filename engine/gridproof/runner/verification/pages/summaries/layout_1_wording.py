"""The sentences of the summary in layout 1, as they were released."""

from decimal import Decimal
from itertools import product

from gridproof.results.checks import CheckOutcome
from gridproof.results.result import BASE, Result
from gridproof.results.study import Results

CHECKS_NOTE = (
    "The margin is the distance to the limit, in the unit of the result, and negative beyond it; its share of what "
    "is allowed sets the order. In the pictures the allowed range is shaded, the dot is the result, and the bar "
    "its 95 % interval or its bounds."
)
_INDICES_NOTE = (
    "C is the share of the time with supply, G the share of the demanded energy that is delivered, SAIFI the "
    "interruptions of the average customer, and EENS the expected energy not supplied."
)
_NOTES_ON_SIGNS = [
    ("", "± is one standard error of a simulated value."),
    ("", "A bound in brackets holds with 95 % confidence."),
    (
        "",
        "A range in brackets gives proven bounds.",
        "A range in brackets is the 95 % interval of a simulated value, or else gives proven bounds.",
    ),
]


def headline_notes(shown: list[Result], indices: list[str]) -> list[str]:
    """All that the note under the first table may read. It explains only the signs that occur."""
    saidi = "SAIDI is the time that the average customer is without supply." if "SAIDI" in indices else ""
    variants = "Variants are in square brackets." if any(result.variant != BASE for result in shown) else ""
    notes = [" ".join([_INDICES_NOTE, saidi, *signs, variants]) for signs in product(*_NOTES_ON_SIGNS)]
    return sorted(notes, key=len, reverse=True)


def conclusion(results: Results) -> str:
    verdicts = [check.verdict for check in results.checks if check.required]
    if not verdicts:
        return "The study sets no required check."
    if set(verdicts) == {"met"}:
        return "The required check is met." if len(verdicts) == 1 else f"All {len(verdicts)} required checks are met."
    counts = {verdict: verdicts.count(verdict) for verdict in ("not met", "undecided") if verdict in verdicts}
    parts = [f"{count} {'is' if count == 1 else 'are'} {verdict}" for verdict, count in counts.items()]
    return f"Of {len(verdicts)} required {'check' if len(verdicts) == 1 else 'checks'}, {' and '.join(parts)}."


def condition(check: CheckOutcome, unit: str) -> str:
    if check.equals is None:
        limits = {"at least": check.at_least, "at most": check.at_most}
        parts = [f"{words} {_in_full(limit)}" for words, limit in limits.items() if limit is not None]
        return f"{' and '.join(parts)} {unit}"
    allowances = [_in_full(check.within)] if check.within else []
    if check.within_std_errors:
        allowances.append(f"{check.within_std_errors:g} std. errors")
    target = f"{_in_full(check.equals)} {unit}"
    return f"{target}, within {' + '.join(allowances)}" if allowances else target


def shown_rows(shown: list[Result]) -> list[tuple[Result, list[str]]]:
    """The variants under which a method gives the same row share it."""

    def row(result: Result) -> tuple[object, ...]:
        marks = result.approximate, bool(result.exclusions)
        return result.method, result.system, result.period_h, marks, result.indices

    rows: list[tuple[Result, list[str]]] = []
    for result in shown:
        variants = next((variants for first, variants in rows if row(first) == row(result)), None)
        if variants is None:
            rows.append((result, [result.variant]))
        else:
            variants.append(result.variant)
    return rows


def _in_full(limit: float) -> str:
    number = Decimal(f"{limit + 0.0:.14e}").normalize()
    text = f"{number:f}" if not number or -5 <= number.adjusted() < 15 else f"{number:e}".replace("+", "")
    return text.replace("-", "−")
