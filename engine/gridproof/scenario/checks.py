"""How checks are written, and what each one applies to."""

from collections.abc import Collection, Iterator, Mapping
from typing import Self

from pydantic import model_validator

from gridproof.methods.options import NonNegative, OptionError, Options
from gridproof.methods.simulation import StatisticName
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.checks import Check
from gridproof.results.result import BASE, SYSTEM
from gridproof.scenario.model import Task, Variant
from gridproof.scenario.nodes import Map, Node
from gridproof.scenario.reader import Reader
from gridproof.scenario.validation import validated
from gridproof.wording import quoted, suggestion

ALL_VARIANTS = "all"


class CheckSpec(Options):
    """A limit on an index, or a value that it should equal."""

    method: str
    """The id of the method whose result is checked."""
    index: str
    """The index, such as LOLE."""
    name: str | None = None
    """What the report calls the check."""
    variant: str = BASE
    """A variant, or `all`."""
    at: str = SYSTEM
    """`system`, an element such as `bus/4`, or all of a kind, such as `bus/*`."""
    statistic: StatisticName = "mean"
    """mean, sd, p95, cvar95, share_above_12, ..."""
    required: bool = True
    """Whether the run fails unless the check is met."""
    at_most: float | None = None
    """The upper limit."""
    at_least: float | None = None
    """The lower limit."""
    equals: float | None = None
    """The value expected."""
    within: NonNegative = 0.0
    """The difference allowed from `equals`."""
    within_std_errors: NonNegative = 0.0
    """So many standard errors are allowed on top of `within`."""

    @model_validator(mode="after")
    def _has_one_condition(self) -> Self:
        limited = self.at_most is not None or self.at_least is not None
        if limited == (self.equals is not None):
            raise ValueError("a check needs either 'equals', or a limit: 'at_most', 'at_least' or both")
        for key in ("within", "within_std_errors"):
            if limited and key in self.model_fields_set:
                raise OptionError(key, f"'{key}' applies only with 'equals'")
        if self.at_most is not None and self.at_least is not None and self.at_least > self.at_most:
            raise OptionError("at_least", "'at_least' is above 'at_most', so the check can never be met")
        return self


def read_check(
    node: Node, parent: Map, variants: Mapping[str, Variant], methods: Collection[str], reader: Reader
) -> list[Check]:
    """One check for each variant and element that the entry covers."""
    spec = validated(CheckSpec, node, parent.key_position("checks") if node is None else node.position, reader)
    if spec is None or not isinstance(node, Map):
        return []
    complaints = reader.complaints
    for key, choices in (("method", methods), ("variant", [*variants, ALL_VARIANTS])):
        if (name := getattr(spec, key)) not in choices:
            reader.complain(node.value_position(key), f"unknown {key} '{name}'{suggestion(name, choices)}")
    if spec.index not in CATALOGUE:
        task = variants[BASE].tasks.get(spec.method)
        offers = task.method.offers(task.system, task.options).values() if task else []
        indices = dict.fromkeys(index for offer in offers for index in offer.indices) or CATALOGUE
        reader.complain(node.value_position("index"), f"unknown index '{spec.index}'{suggestion(spec.index, indices)}")
    if reader.complaints > complaints:
        return []
    conditions = spec.model_dump(exclude={"name", "variant", "at"})
    return [
        Check(name=spec.name or _default_name(spec, at), variant=variant, at=at, **conditions)
        for variant in (variants if spec.variant == ALL_VARIANTS else [spec.variant])
        if spec.method in variants[variant].tasks  # A faulty method has been complained of already.
        for at in _places(spec, node, variants[variant].tasks[spec.method], reader)
    ]


def _places(spec: CheckSpec, node: Map, task: Task, reader: Reader) -> Iterator[str]:
    offers = task.method.offers(task.system, task.options)
    kind, _, id = spec.at.partition("/")
    offer = offers.get(kind)
    if offer is None or bool(id) == (kind == SYSTEM):
        forms = [name if name == SYSTEM else f"{name}/*" for name in offers]
        message = f"method '{spec.method}' gives no results at '{spec.at}'; expected {quoted(forms, joint='or')}"
        reader.complain(node.value_position("at"), message)
    elif id not in ("", "*") and id not in offer.ids:
        reader.complain(node.value_position("at"), f"unknown {kind} '{id}'{suggestion(id, offer.ids)}")
    elif id == "*" and not offer.ids:
        reader.complain(node.value_position("at"), f"the system has no {kind}")
    elif spec.index not in offer.indices:
        message = f"method '{spec.method}' gives no {spec.index} at '{spec.at}'; it gives {quoted(offer.indices, 30)}"
        reader.complain(node.value_position("index"), message)
    elif spec.statistic != "mean" and spec.index not in offer.yearly:
        others = (
            f"it has yearly statistics of {quoted(offer.yearly, 30)}" if offer.yearly else "use a 'sequential' method"
        )
        message = f"method '{spec.method}' gives only the mean of {spec.index} at '{spec.at}'; {others}"
        reader.complain(node.value_position("statistic"), message)
    else:
        yield from (f"{kind}/{each}" for each in offer.ids) if id == "*" else [spec.at]


def _default_name(spec: CheckSpec, at: str) -> str:
    statistic = "" if spec.statistic == "mean" else f" {spec.statistic}"
    return f"{spec.index}{statistic}" + ("" if at == SYSTEM else f" at {at}")
