"""A check as a small picture: the estimate and its interval against the range that is allowed."""

from markupsafe import Markup

from gridproof.report.verdicts import ideal_of
from gridproof.results.checks import CheckOutcome

_WIDTH, _INSET = 84, 8


def gauge(check: CheckOutcome) -> Markup | None:
    if check.value is None:
        return None
    least, most = check.allowed(check.std_error)
    low, high = check.interval or (check.value, check.value)
    shown = [low, high, *(limit for limit in (least, most) if limit is not None)]
    if check.equals is None:  # From the ideal value, so that the picture shows how much of the allowance is used.
        shown.append(ideal_of(check))
    first, span = min(shown), max(shown) - min(shown)

    def x(value: float) -> float:
        return round(_INSET + (_WIDTH - 2 * _INSET) * (value - first) / span if span else _WIDTH / 2, 1)

    left, right = 0.0 if least is None else x(least), _WIDTH if most is None else x(most)
    limits = "".join(f"M{x(limit)} 0v12" for limit in (least, most) if limit is not None)
    return Markup(
        f'<svg class="gauge" viewBox="0 0 {_WIDTH} 12" role="img" aria-label="The result against its limit">'
        f'<path d="M{left} 2H{right}v8H{left}z" fill="#cfe5da"/>'
        f'<path d="M0 6H{_WIDTH}" stroke="#9aa6b1" stroke-width="0.4"/>'
        f'<path d="{limits}" stroke="#1b2733" stroke-width="1"/>'
        f'<path d="M{x(low)} 6H{x(high)}M{x(low)} 4v4M{x(high)} 4v4" stroke="#1f5182" stroke-width="1.2"/>'
        f'<circle cx="{x(check.value)}" cy="6" r="2.2" fill="#1f5182"/></svg>'
    )
