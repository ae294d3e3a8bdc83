"""The options that all Monte Carlo methods share: how long to run, and with which seed."""

from typing import Annotated, ClassVar, Self

from pydantic import AfterValidator, Field, model_validator

from gridproof.methods.options import OptionError, Options, Whole
from gridproof.results.statistics import Statistic


class Simulation(Options):
    observation: ClassVar[str]

    seed: Annotated[Whole, Field(ge=0)] = 0
    """The same seed gives the same numbers."""
    precision: Annotated[float, Field(gt=0, lt=1)] | None = None
    """Stop when the standard error falls to this share of the estimate: 0.01 is 1 %."""
    precision_of: str = "EENS"
    """The system index that `precision` applies to."""

    @property
    def most(self) -> int:
        """The number of observations at which the simulation ends, if it has not reached its precision."""
        return int(getattr(self, f"{self.observation}s") or getattr(self, f"max_{self.observation}s"))

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        size = f"{self.observation}s"
        fixed = getattr(self, size) is not None
        if fixed and self.precision is not None:
            raise OptionError("precision", f"give either '{size}' or 'precision'; to cap a run, use 'max_{size}'")
        if not fixed and self.precision is None:
            raise ValueError(f"say how long to simulate: give '{size}', or 'precision' (such as 0.01)")
        for key in (f"max_{size}", "precision_of"):
            if fixed and key in self.model_fields_set:
                raise OptionError(key, f"'{key}' applies only with 'precision', not with a fixed number of {size}")
        return self


class SampledStates(Simulation):
    observation = "sample"

    samples: Annotated[Whole, Field(ge=2, le=10**13)] | None = None
    """The number of states to draw."""
    max_samples: Annotated[Whole, Field(ge=2, le=10**13)] = 100_000_000
    """Where to give up on `precision`."""


def _statistic(name: str) -> str:
    Statistic.parse(name)
    return name


StatisticName = Annotated[str, AfterValidator(_statistic)]


class SimulatedYears(Simulation):
    observation = "year"

    years: Annotated[Whole, Field(ge=2, le=10**8)] | None = None
    """The number of passes through the period."""
    max_years: Annotated[Whole, Field(ge=2, le=10**8)] = 1_000_000
    """Where to give up on `precision`."""
    statistics: dict[str, list[StatisticName]] = Field(default_factory=dict)
    """Further statistics over the years, by index: {EENS: [p90, cvar99], LOLE: [share_above_12]}."""

    def with_statistic(self, index: str, statistic: str) -> Self:
        asked = [*self.statistics.get(index, []), statistic]
        return self.model_copy(update={"statistics": {**self.statistics, index: list(dict.fromkeys(asked))}})
