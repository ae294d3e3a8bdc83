"""Whether a printed number is a fair rounding of a result. It may have more digits than its layout requires."""

import re
from decimal import Decimal
from typing import Literal

from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import Estimate
from gridproof.runner.verification.pages.drawn import squeezed
from gridproof.runner.verification.pages.summaries.cursor import Cursor

DASH = "–"
_NUMBER = re.compile(r"[+-]?(?:0|[1-9]\d{0,30})(?:\.\d{1,30})?(?:e-?\d{1,3})?")
_ROUNDING = 1e-13
_NEAR_ONE_STEP = 1e-6

Direction = Literal["nearest", "down", "up"]


def is_rounded(text: str, value: float, coarsest: float, direction: Direction = "nearest") -> bool:
    """`coarsest` is the largest step to which the layout would have rounded this value."""
    text = text.replace("−", "-")
    if not _NUMBER.fullmatch(text):
        return False
    printed = Decimal(text)
    last_digit = printed if "." in text else printed.normalize()  # The zeros that end a whole number may be rounding.
    step = min(10.0 ** int(last_digit.as_tuple().exponent), coarsest) if printed or "." in text else coarsest
    lowest, highest = {"nearest": (-step / 2, step / 2), "down": (-step, 0.0), "up": (0.0, step)}[direction]
    slack = _ROUNDING * abs(value) + 1e-5 * step
    return lowest - slack <= float(printed) - value <= highest + slack


def step_of(value: float, digits: int) -> float:
    """The place of the last of so many significant digits."""
    if value == 0:
        return 0.0
    return 10.0 ** (int(f"{value:.{digits - 1}e}".partition("e")[2]) + 1 - digits)


def read_number(cursor: Cursor, value: float, coarsest: float, what: str) -> None:
    cursor.figure(lambda text: is_rounded(text, value, coarsest), f"{value:.10g} for {what}")


def read_value(cursor: Cursor, estimate: Estimate, what: str) -> None:
    """The first line of an estimate's cell."""
    value = estimate.value
    if value is None:
        cursor.text(DASH)
    elif estimate.bound and estimate.interval:
        _read_bound(cursor, estimate, what)
    elif not (estimate.is_bound and not estimate.certain and any(map(cursor.try_text, _in_words(estimate)))):
        read_number(cursor, value, _step_of_value(estimate), what)


def read_detail(cursor: Cursor, estimate: Estimate, what: str, unit: str = "") -> None:
    """The standard error or the bounds that follow the value, if it has any, and then its unit."""
    if not _needs_detail(estimate) and not (estimate.interval and cursor.peek().startswith("(")):
        cursor.text(unit)
        return
    suffix = squeezed(unit)

    def is_right(text: str) -> bool:
        return text.endswith(suffix) and _is_error(text.removesuffix(suffix), estimate)

    due = f"± {estimate.std_error:.3g}" if estimate.std_error else f"the bounds {estimate.interval}"
    cursor.figure(is_right, f"{due} for {what}")


def _needs_detail(estimate: Estimate) -> bool:
    if estimate.value is None or estimate.bound:
        return False
    if not estimate.is_bound or CATALOGUE[estimate.index].is_count:
        return bool(estimate.std_error)
    saw_no_loss = estimate.value == (1 if _lies_near_one(estimate) else 0)
    return estimate.certain or saw_no_loss


def _is_error(text: str, estimate: Estimate) -> bool:
    if text.startswith("±") and estimate.std_error:
        return is_rounded(text[1:], estimate.std_error, step_of(estimate.std_error, 2))
    if estimate.interval is None or not (text.startswith("(") and text.endswith(")")):
        return False
    inside, (low, high) = text[1:-1], estimate.interval
    if inside.startswith("<"):
        return estimate.value == 0 and _is_end(inside[1:], high, "up", estimate)
    if inside.startswith(">"):
        number = inside[1:].rstrip("0") if "." in inside else inside[1:]  # It is padded to six decimals.
        step = max(step_of(1 - low, 2), 1e-15)
        return estimate.value == 1 and is_rounded(number.removesuffix("."), low, step, "down")
    first, _, last = inside.partition("to")
    return _is_end(first, low, "down", estimate) and _is_end(last, high, "up", estimate)


def _is_end(text: str, end: float, outwards: Direction, estimate: Estimate) -> bool:
    step = _NEAR_ONE_STEP if _lies_near_one(estimate) else step_of(end, 2)
    return is_rounded(text, end, step, "nearest" if CATALOGUE[estimate.index].is_count else outwards)


def _read_bound(cursor: Cursor, estimate: Estimate, what: str) -> None:
    assert estimate.interval is not None
    direction: Direction = "up" if estimate.bound == "upper" else "down"
    sign, end = ("≤", estimate.interval[1]) if direction == "up" else ("≥", estimate.interval[0])

    def is_right(text: str) -> bool:
        return text.startswith(sign) and is_rounded(text[1:], end, step_of(end, 2), direction)

    cursor.figure(is_right, f"{sign} {end:.6g} for {what}")


def _in_words(estimate: Estimate) -> list[str]:
    """What stands for a value that sampling never saw vary."""
    if estimate.value == 0:
        return ["none observed"]
    if estimate.value == 1:
        return ["no loss observed" if _lies_near_one(estimate) else "always observed"]
    return []


def _step_of_value(estimate: Estimate) -> float:
    assert estimate.value is not None
    if _lies_near_one(estimate):
        return _NEAR_ONE_STEP
    if estimate.std_error and not CATALOGUE[estimate.index].is_count:
        return step_of(estimate.std_error, 2)
    six_digits = min(step_of(estimate.value, 6), 1.0)
    if estimate.certain and estimate.interval and estimate.interval[1] > estimate.interval[0]:
        of_width = step_of(estimate.interval[1] - estimate.interval[0], 2)
        return min(step_of(estimate.value, 2), max(of_width, six_digits))
    return six_digits if abs(estimate.value) < 1e15 else step_of(estimate.value, 6)


def _lies_near_one(estimate: Estimate) -> bool:
    return CATALOGUE[estimate.index].near_one and not estimate.statistic.startswith(("sd", "share_"))
