"""What a method is, and what it may ask of the runner."""

import builtins
from collections.abc import Callable, Collection, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

from gridproof.methods.options import Options
from gridproof.results.exhibits import Exhibits
from gridproof.results.result import Result
from gridproof.systems.system import System

_System = TypeVar("_System", bound=System)
_Options = TypeVar("_Options", bound=Options)
Shared = TypeVar("Shared")
Work = TypeVar("Work")
Done = TypeVar("Done")


class Context(Protocol):
    def map(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterable[Work]
    ) -> Generator[Done, None, None]:
        """`function(shared, block)` for each block, in order, worked out a little ahead on all workers.

        Close the generator to stop early. `function` must be pure and defined at the top of a module, and its
        arguments must pickle, so that it can run anywhere.
        """

    def progress(self, share_done: float) -> None: ...

    def result_of(self, reference: "FromMethod") -> Result:
        """The result that one of the method's options refers to."""


class FromMethod(Options):
    """An option that takes the result of another method, which then runs first."""

    from_method: str
    """The id of that method."""
    at: str = "system"
    """The place in its results: `system`, or an element such as `bus/4`."""


_Function = TypeVar("_Function", bound=Callable[..., Any])


def holds_interpreter(function: _Function) -> _Function:
    """Marks a function for `Context.map` whose time goes in Python, so that only processes can share it out."""
    function.holds_interpreter = True  # type: ignore[attr-defined]
    return function


@dataclass(frozen=True)
class ProvidedIndices:
    """The indices that a method gives at one kind of place, known before it runs so that checks can be validated."""

    indices: Collection[str]
    ids: Collection[str] = ()
    """Those of the elements; none for the system."""
    yearly: Collection[str] = ()
    """The indices that have statistics over simulated years."""
    statistics: Mapping[str, Collection[str]] = field(default_factory=dict)
    """By index: the statistics that are always given beside the mean, where none can be asked for."""


@dataclass(frozen=True)
class Objection:
    """Why a method cannot run on a system."""

    message: str
    key: str = "system"
    """The option to point at."""


def _no_objections(system: Any, options: Any) -> Iterable[Objection]:
    return ()


@dataclass(frozen=True)
class Method(Generic[_System, _Options]):
    type: str
    system: builtins.type[_System]
    options: builtins.type[_Options]
    run: Callable[[_System, _Options, Context], Result]
    provides: Callable[[_System, _Options], Mapping[str, ProvidedIndices]]
    """By kind of place: `system`, `area`, `bus`, ..."""
    title: str
    description: str
    """What it does, in two sentences, for the report."""
    objections: Callable[[_System, _Options], Iterable[Objection]] = _no_objections
    tolerance: float = 1e-9
    """The relative difference that another machine's rounding may make to an index, for `verify`."""
    compare: Callable[[Sequence[Result]], Exhibits] | None = None
    """Further tables and plots that set all results on one system side by side. Methods may share one function."""
