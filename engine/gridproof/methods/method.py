"""What a method is, and what it may ask of the runner."""

import builtins
from collections.abc import Callable, Collection, Generator, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from gridproof.methods.options import Options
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


@dataclass(frozen=True)
class Offer:
    """The indices that a method gives at one kind of place, known before it runs so that checks can be validated."""

    indices: Collection[str]
    ids: Collection[str] = ()
    """Those of the elements; none for the system."""
    yearly: Collection[str] = ()
    """The indices that have statistics over simulated years."""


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
    offers: Callable[[_System, _Options], Mapping[str, Offer]]
    """By kind of place: `system`, `area`, `bus`, ..."""
    title: str
    description: str
    """What it does, in two sentences, for the report."""
    objections: Callable[[_System, _Options], Iterable[Objection]] = _no_objections
