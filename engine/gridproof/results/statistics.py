"""The names of statistics over simulated years, or over the states of a system."""

import re
from dataclasses import dataclass
from typing import Literal

SPELLINGS = "mean, sd, a percentile such as p95, a tail mean such as cvar95, or a share of years such as share_above_12"

_NAME = re.compile(r"(mean|sd)|(p|cvar)([0-9]{1,2}(?:\.[0-9]+)?)|(share_above|share_below)_([0-9]+(?:\.[0-9]+)?)")


@dataclass(frozen=True)
class Statistic:
    kind: Literal["mean", "sd", "p", "cvar", "share_above", "share_below"]
    number: float = 0.0
    """The level in per cent, or the threshold."""

    @classmethod
    def parse(cls, name: str) -> "Statistic":
        match = _NAME.fullmatch(name)
        if not match or (match[2] and float(match[3]) == 0):
            raise ValueError(f"unknown statistic {name!r}; use {SPELLINGS}")
        return cls(match[1] or match[2] or match[4], float(match[3] or match[5] or 0))  # type: ignore[arg-type]

    @property
    def label(self) -> str:
        number = f"{self.number:.15g}"
        return {
            "mean": "Mean",
            "sd": "Std. dev.",
            "p": "Median" if self.number == 50 else f"P{number}",
            "cvar": f"CVaR{number}",
            "share_above": f"Share of years above {number}",
            "share_below": f"Share of years below {number}",
        }[self.kind]

    def of(self, index: str) -> str:
        return (
            self.label.replace("years", f"years with {index}")
            if self.kind.startswith("share")
            else f"{self.label} of {index}"
        )

    def meaning(self, population: str) -> str:
        """`population` is what the statistic is taken over, such as years."""
        return {
            "mean": f"The average over all {population}.",
            "sd": f"The spread between single {population}. A longer simulation does not reduce it.",
            "p": f"The value that {self.number:g} % of the {population} do not exceed.",
            "cvar": f"The mean of the worst {100 - self.number:g} % of the {population} (conditional value at risk).",
            "share_above": "The chance that a single year exceeds this value.",
            "share_below": "The chance that a single year stays below this value.",
        }[self.kind]
