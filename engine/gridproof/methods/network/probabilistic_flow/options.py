"""The keys of `probabilistic-flow`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from gridproof.methods.monte_carlo.options import SampledStates
from gridproof.methods.network.components import OutageKinds
from gridproof.methods.options import OptionError, Options, Whole
from gridproof.wording import quoted

Impulses = Annotated[Whole, Field(ge=2, le=30)]

LINEAR = ("mixture", "fft", "gram-charlier")
EXPANSIONS = (*LINEAR, "second-order")
"""The algorithms that expand the AC equations, where the others only evaluate points."""
_POINTWISE = ("point-estimate", "quadrature", "sampling")
_SIZE_KEYS = ("samples", "precision", "precision_of", "max_samples", "seed")
_APPLIES_TO = {
    "impulses": ("mixture",),
    "grid_points": ("fft",),
    "order": ("gram-charlier",),
    "branch_outages": LINEAR,
    "joint": (*LINEAR, "sampling"),
    "nodes": ("quadrature",),
    "cutoff": (*EXPANSIONS, "point-estimate", "quadrature"),
    "reactive_limits": _POINTWISE,
    **dict.fromkeys(("scheme", "points_on", "variance"), ("point-estimate",)),
    **dict.fromkeys(("sequence", *_SIZE_KEYS), ("sampling",)),
}
_LEAST_SOBOL_SAMPLES = 64
"""The samples are shared among 16 scrambles, each of which needs a few points."""


class ProbabilisticFlow(Options):
    algorithm: Literal["mixture", "fft", "gram-charlier", "second-order", "point-estimate", "quadrature", "sampling"]
    """How the distributions are found."""
    solver: Literal["ac", "opf"] = "ac"
    """`opf` redispatches in every state; only `point-estimate`, `quadrature` and `sampling` can use it."""
    outages: OutageKinds = "none"
    """Which outage data to use."""
    overload_on: Literal["apparent-power", "active-power"] = "apparent-power"
    """What is held against the rating: MVA at the more loaded end, or MW at the from end."""
    reactive_limits: bool = False
    """With the solver `ac`: whether units let go of their voltage at their reactive limits."""
    enforce_ratings: bool = True
    """With the solver `opf`: whether the ratings limit the flows, or only measure them."""
    percentiles: list[Annotated[float, Field(ge=0.001, le=99.999)]] = Field(default=[5, 50, 95, 99])
    """Those to give of each flow and voltage, as the statistics p5, p50, ..."""
    plots: list[str] | None = None
    """The elements whose distributions are drawn, such as `branch/3-4` and `bus/5`; by default the worst."""
    joint: list[str] | None = None
    """The ids of two branches, to draw the joint density of their active flows."""
    cutoff: Annotated[float, Field(gt=0, lt=1)] = 1e-6
    """Outage states that need a solution of their own are listed down to this probability."""
    branch_outages: Literal["topologies", "superposition"] = "topologies"
    """`superposition` adds the effects of single outages, which is quick but wrong for simultaneous ones."""
    impulses: Impulses = 7
    """For `mixture`: the number of impulses that stand for outages and wind."""
    grid_points: Annotated[Whole, Field(ge=64, le=65536)] = 2048
    """For `fft`: the nodes of the grid."""
    order: Annotated[Whole, Field(ge=4, le=12)] = 6
    """For `gram-charlier`: the highest cumulant used."""
    scheme: Literal["2m", "2m+1"] = "2m+1"
    """For `point-estimate`: the number of solutions for m inputs."""
    points_on: Literal["power", "speed", "normal-scores"] = "power"
    """For `point-estimate`: the variable of a wind farm on which the points are placed."""
    variance: Literal["added-cumulants", "weighted-sums"] = "added-cumulants"
    """For the scheme 2m+1: `weighted-sums` is Hong's own, which can come out negative."""
    nodes: Annotated[Whole, Field(ge=2, le=200)] = 12
    """For `quadrature`: the nodes on the rising part of each power curve. A normal load gets half as many."""
    sequence: Literal["random", "sobol"] = "random"
    """For `sampling`: `sobol` spreads the samples evenly, and needs a power of two of them."""
    samples: Annotated[Whole, Field(ge=2, le=10**9)] | None = None
    """For `sampling`: the number of states to draw."""
    precision: Annotated[float, Field(gt=0, lt=1)] | None = None
    """Or stop when the standard error of `precision_of` falls to this share of the estimate."""
    precision_of: str | None = None
    """A system index; by default `overload_probability`, or `cost` with the solver `opf`."""
    max_samples: Annotated[Whole, Field(ge=2, le=10**9)] = 1_000_000
    """Where to give up on `precision`."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """The same seed gives the same numbers."""

    @model_validator(mode="after")
    def _fits_the_algorithm(self) -> Self:
        for key, algorithms in _APPLIES_TO.items():
            if key in self.model_fields_set and self.algorithm not in algorithms:
                raise OptionError(key, f"'{key}' applies only to the algorithm {quoted(algorithms, joint='or')}")
        self._check_solver()
        if self.scheme == "2m" and "variance" in self.model_fields_set:
            raise OptionError("variance", "this applies only to 2m+1")
        if self.joint is not None and not len(self.joint) == len(set(self.joint)) == 2:
            raise OptionError("joint", "name two different branches")
        self._check_sample_size()
        return self

    def _check_solver(self) -> None:
        if self.is_optimal and self.algorithm in EXPANSIONS:
            raise OptionError("solver", f"'opf' needs {quoted(_POINTWISE, joint='or')}")
        if self.is_optimal and self.reactive_limits:
            raise OptionError("reactive_limits", "an optimal flow always keeps to these limits")
        if not self.is_optimal and not self.enforce_ratings:
            raise OptionError("enforce_ratings", "this applies only to the solver 'opf'")
        if self.is_optimal and self.overload_on == "active-power":
            raise OptionError("overload_on", "an optimal flow limits the MVA")

    def _check_sample_size(self) -> None:
        samples = self.samples or 0
        if self.sequence == "sobol" and (samples < _LEAST_SOBOL_SAMPLES or samples.bit_count() != 1):
            raise OptionError(
                "sequence",
                "'sobol' needs a fixed number of 'samples' that is a power of two, "
                f"from {_LEAST_SOBOL_SAMPLES} on, such as 4096",
            )
        if self.samples is not None and self.precision is not None:
            raise OptionError("precision", "give either 'samples' or 'precision'; to cap a run, use 'max_samples'")
        if self.algorithm == "sampling" and self.samples is None and self.precision is None:
            raise OptionError("algorithm", "say how long to sample: give 'samples', or 'precision' (such as 0.01)")
        for key in ("precision_of", "max_samples"):
            if self.precision is None and key in self.model_fields_set:
                raise OptionError(key, f"'{key}' applies only with 'precision'")

    @property
    def is_optimal(self) -> bool:
        return self.solver == "opf"

    @property
    def enforces_ratings(self) -> bool:
        return self.is_optimal and self.enforce_ratings

    @property
    def adds_cumulants(self) -> bool:
        return self.scheme == "2m+1" and self.variance == "added-cumulants"

    @property
    def simulation(self) -> SampledStates:
        """The stopping rule of `sampling`. Its keys are not validated a second time."""
        index = self.precision_of or ("cost" if self.is_optimal else "overload_probability")
        return SampledStates.model_construct(
            seed=self.seed,
            samples=self.samples,
            precision=self.precision,
            precision_of=index,
            max_samples=self.max_samples,
        )

    @property
    def question(self) -> str:
        """What is asked, whatever the algorithm. Only answers to one question are compared."""
        flags = {"reactive limits": self.reactive_limits, "ratings not enforced": not self.enforce_ratings}
        return ", ".join(
            [f"solver {self.solver}", f"outages: {self.outages}", *(name for name in flags if flags[name])]
        )

    @property
    def statistics(self) -> dict[str, float]:
        """The level of each percentile between 0 and 1, by the name of its statistic, such as p95."""
        return {f"p{level:g}": level / 100 for level in sorted(self.percentiles)}
