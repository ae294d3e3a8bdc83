"""Numbers with no more digits than their error supports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal

from gridproof.numerics.moments import Z95
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import Estimate
from gridproof.wording import grouped

DASH = "–"
AT_MOST, AT_LEAST = "≤", "≥"


@dataclass(frozen=True)
class Shown:
    """An estimate as text."""

    value: str
    error: str = ""
    """The standard error, or the bound that stands in its place."""
    interval: str = ""
    note: str | None = None

    @property
    def plain(self) -> str:
        return f"{self.value} {self.error}".strip()


def significant(value: float, digits: int = 6) -> str:
    """The number to so many significant digits, without trailing zeros. Whole digits are never rounded away."""
    if value == 0:
        return "0"
    exponent = _exponent(value, digits)
    if not -5 <= exponent < 15:
        return scientific(value, digits, trimmed=True)
    text = fixed(value, max(digits - 1 - exponent, 0))
    return text.rstrip("0").rstrip(".") if "." in text else text


def signed(value: float, digits: int = 6) -> str:
    """As `significant`, with a plus sign before a positive number."""
    text = significant(value, digits)
    return f"+{text}" if value > 0 else text


def fixed(value: float, decimals: int) -> str:
    """Negative `decimals` round to tens, hundreds and so on."""
    return grouped(round(value, decimals) + 0.0, max(decimals, 0)).replace("-", "−")


def to_error(value: float, std_error: float) -> str:
    """Rounded to the second significant digit of the error."""
    decimals = 1 - _exponent(std_error, 2)
    if value and decimals > 8 and _exponent(value, 2) < -5:
        return scientific(value, max(decimals + 1 + _exponent(value, 15), 1), trimmed=False)
    return fixed(value, min(decimals, 16))


def with_error(value: float, std_error: float | None, digits: int = 6) -> Shown:
    if not std_error:
        return Shown(significant(value, digits))
    return Shown(to_error(value, std_error), f"± {to_error(std_error, std_error)}")


def lies_near_one(index: str, statistic: str) -> bool:
    return CATALOGUE[index].near_one and not statistic.startswith(("sd", "share_"))


def show(estimate: Estimate, digits: int = 6, limits: Sequence[float] = ()) -> Shown:
    """`digits` applies to a value without a sampling error. No bound or sampled value is rounded across `limits`."""
    value, std_error, interval = estimate.value, estimate.std_error, estimate.interval
    if value is None:
        return Shown(DASH, "", _span([significant(end, 4) for end in interval or ()]), estimate.note)
    if interval and CATALOGUE[estimate.index].is_count:
        span = _span([significant(end) for end in interval])
        return Shown(significant(value), f"({span})" if std_error else "", span, estimate.note)
    near_one = lies_near_one(estimate.index, estimate.statistic)
    if estimate.bound:
        return _show_one_sided(estimate, limits)
    if estimate.is_bound and estimate.certain:
        return _show_proven(estimate, near_one, digits, limits)
    if estimate.is_bound:
        return _show_bound(estimate, near_one, limits)
    if estimate.outreaches_its_error or _is_lopsided(estimate):
        return _show_with_interval(estimate, near_one, limits)
    grain = std_error and _grain(value, std_error, limits)
    if near_one:
        decimals = _decimals_near_one(value, grain, digits)
        error = f"± {to_error(std_error, std_error)}" if std_error else ""
        return Shown(fixed(value, decimals), error, _span([fixed(end, decimals) for end in interval or ()]))
    ends = [to_error(end, std_error) if std_error else significant(end, digits) for end in interval or ()]
    shown = with_error(value, std_error, digits)
    return Shown(to_error(value, grain) if grain else shown.value, shown.error, _span(ends), estimate.note)


def _is_lopsided(estimate: Estimate) -> bool:
    """Whether the standard error spans one side of the interval, and the other side is less than half as long."""
    if estimate.value is None or not estimate.std_error or estimate.interval is None:
        return False
    shorter, longer = sorted(abs(end - estimate.value) for end in estimate.interval)
    return math.isclose(longer, Z95 * estimate.std_error) and shorter < longer / 2


def _show_one_sided(estimate: Estimate, limits: Sequence[float]) -> Shown:
    """The end of the interval that the value stands for, after a sign that marks it as a bound."""
    assert estimate.interval is not None

    def rounded_down_and_up(end: float) -> list[str]:
        return _show_proven(replace(estimate, interval=(end, end)), False, 3, limits).interval.split(" to ")

    low, high = rounded_down_and_up(estimate.interval[0])[0], rounded_down_and_up(estimate.interval[1])[1]
    text = f"{AT_MOST} {high}" if estimate.bound == "upper" else f"{AT_LEAST} {low}"
    return Shown(text, "", _span([low, high]), estimate.note)


def _show_with_interval(estimate: Estimate, near_one: bool, limits: Sequence[float]) -> Shown:
    """The interval stands in place of a standard error that would mislead. Its ends are rounded outwards."""
    assert estimate.value is not None and estimate.interval is not None
    shown = _show_proven(estimate, near_one, 3, limits)
    if estimate.std_error and not near_one:
        return replace(shown, value=to_error(estimate.value, _grain(estimate.value, estimate.std_error, limits)))
    return shown


def _grain(value: float, std_error: float, limits: Sequence[float]) -> float:
    """The error, or so small a part of it that the value rounded to that stays on its side of each limit."""
    for limit in (limit for limit in limits if abs(value - limit) > 1e-13 * abs(limit)):
        while (round(value, 1 - _exponent(std_error, 2)) - limit) * math.copysign(1, value - limit) <= 0:
            std_error /= 10
    return std_error


def _show_bound(estimate: Estimate, near_one: bool, limits: Sequence[float]) -> Shown:
    assert estimate.value is not None and estimate.interval is not None
    low, high = estimate.interval
    if estimate.value == 0 and not near_one:  # A continuity of 0 is the opposite of no loss.
        bound = f"< {significant(_outwards(high, limits), 12)}"
        return Shown("none observed", f"({bound})", bound, estimate.note)
    if estimate.value == 1 and (near_one or high == 1):
        least = max(1 - _outwards(1 - low, [1 - limit for limit in limits]), 0.0)
        decimals = max(_decimals_near_one(least, None, 5), len(f"{least:.15f}".rstrip("0")) - 2)
        bound = f"> {fixed(least, decimals) if near_one else significant(least, 15)}"
        return Shown("no loss observed" if near_one else "always observed", f"({bound})", bound, estimate.note)
    value, *ends = (
        fixed(n, _decimals_near_one(n, None, 6)) if near_one else significant(n) for n in (estimate.value, low, high)
    )
    return Shown(value, "", _span(ends), estimate.note)


def _show_proven(estimate: Estimate, near_one: bool, digits: int, limits: Sequence[float]) -> Shown:
    """To the second digit of the bounds' width, rounded outwards. A number far smaller than that keeps two digits."""
    assert estimate.value is not None and estimate.interval is not None
    low, high = estimate.interval
    of_width = 1 - _exponent(high - low, 2) if high > low else 99

    def text(number: float, rounding: str) -> str:
        size = abs(1 - number) if near_one else abs(number)
        if size == 0:
            return fixed(number, 6 * near_one)
        own = 1 - _exponent(size, 15)
        if near_one:
            decimals = max(6, own - 1, min(of_width, _decimals_near_one(number, None, digits)))
        else:
            decimals = max(own, min(of_width, max(own + digits - 2, 0)))
        exact = Decimal(f"{number:.16g}" if near_one else f"{number:.14g}")  # Without the noise of the last bits.
        while True:
            rounded = float(exact.scaleb(decimals).to_integral_value(rounding).scaleb(-decimals))
            if all((rounded - limit) * (float(exact) - limit) > 0 or rounded == float(exact) for limit in limits):
                break
            decimals += 1
        if not near_one and _exponent(rounded, 15) < -5:
            return scientific(rounded, decimals + 1 + _exponent(rounded, 15), trimmed=False)
        return fixed(rounded, decimals)

    span = _span([text(low, ROUND_FLOOR), text(high, ROUND_CEILING)])
    return Shown(text(estimate.value, ROUND_HALF_EVEN), f"({span})", span, estimate.note)


def _decimals_near_one(value: float, std_error: float | None, digits: int) -> int:
    """Six, and more where the distance from 1 would otherwise be lost."""
    if value >= 1:
        return 6
    first_digit = -_exponent(1 - value, 1)
    if std_error:
        return min(max(6, first_digit, 1 - _exponent(std_error, 2)), 16)
    return min(max(digits, 6, first_digit + 2), 16)


def _outwards(bound: float, limits: Sequence[float]) -> float:
    """Rounded up, so that the bound still holds: to two digits, or to more where that would pass a limit."""
    if bound <= 0:
        return 0.0
    for digits in range(2, 10):
        unit = 10.0 ** (math.floor(math.log10(bound)) + 1 - digits)
        rounded = math.ceil(bound / unit - 1e-6) * unit
        if not any(bound <= limit < rounded - 1e-6 * unit for limit in limits):
            break
    return rounded


def _span(ends: list[str]) -> str:
    return " to ".join(ends)


def _exponent(value: float, digits: int) -> int:
    """The power of ten of the first digit, after rounding to so many digits."""
    return int(f"{value:.{digits - 1}e}".partition("e")[2])


def scientific(value: float, digits: int, trimmed: bool) -> str:
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    if trimmed and "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return f"{mantissa}e{int(exponent)}".replace("-", "−")
