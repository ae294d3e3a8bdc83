"""Blocks of work on the cores of this machine."""

import signal
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from multiprocessing.connection import Connection, Pipe
from typing import Any, Protocol, TypeVar

from gridproof.cores import thread_limits
from gridproof.errors import ComputationError
from gridproof.methods.contract import Done, FromMethod, Shared, Work
from gridproof.results.result import Result
from gridproof.runner.lifeline import end_with_parent

_Outcome_co = TypeVar("_Outcome_co", covariant=True)

_WORTH_PROCESSES_S = 1.5
"""Work that ends sooner than this is done before a process would have started."""


class Pending(Protocol[_Outcome_co]):
    def result(self) -> _Outcome_co: ...


class Workers(Protocol):
    @property
    def count(self) -> int: ...

    def map(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterable[Work]
    ) -> Generator[Done, None, None]: ...


@dataclass(frozen=True)
class Cores:
    """Threads serve as workers: the kernels release the interpreter lock, and nothing needs copying or starting."""

    count: int = 1

    def map(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterable[Work]
    ) -> Generator[Done, None, None]:
        if self.count == 1:
            yield from (function(shared, block) for block in blocks)
        elif getattr(function, "holds_interpreter", False):
            yield from self._map_on_processes(function, shared, iter(blocks))
        else:
            pool = ThreadPoolExecutor(self.count)
            try:
                yield from in_order(lambda block: pool.submit(function, shared, block), blocks, 2 * self.count)
            finally:
                pool.shutdown(cancel_futures=True)

    def _map_on_processes(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterator[Work]
    ) -> Iterator[Done]:
        began = time.perf_counter()
        for block in blocks:
            if time.perf_counter() - began > _WORTH_PROCESSES_S:
                break
            yield function(shared, block)
        else:
            return
        from loky import ProcessPoolExecutor  # Unlike the standard one, it does not run the user's script again.

        lifeline, held_open = Pipe(duplex=False)
        with lifeline, held_open:
            job = (lifeline, function, shared)
            pool = ProcessPoolExecutor(self.count, initializer=_receive, initargs=job, env=thread_limits())
            try:
                yield from in_order(partial(pool.submit, _work_on), chain([block], blocks), 2 * self.count)
            except BrokenExecutor as error:
                raise ComputationError(
                    "a worker process ended in mid-run, perhaps for lack of memory; run again with fewer workers"
                ) from error
            finally:
                pool.shutdown(kill_workers=True)


@dataclass(frozen=True)
class LocalContext:
    """What a method sees of the run."""

    workers: Workers = field(default_factory=Cores)
    on_progress: Callable[[float], None] = lambda share_done: None
    earlier: Mapping[str, Result] = field(default_factory=dict)

    def map(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterable[Work]
    ) -> Generator[Done, None, None]:
        return self.workers.map(function, shared, blocks)

    def progress(self, share_done: float) -> None:
        self.on_progress(share_done)

    def result_of(self, reference: FromMethod) -> Result:
        return self.earlier[reference.from_method]


def in_order(submit: Callable[[Work], Pending[Done]], blocks: Iterable[Work], lead: int) -> Iterator[Done]:
    """The outcomes in the order of the blocks, with at most `lead` of them waiting."""
    ahead: deque[Pending[Done]] = deque()
    for block in blocks:
        ahead.append(submit(block))
        if len(ahead) > lead:
            yield ahead.popleft().result()
    while ahead:
        yield ahead.popleft().result()


_job: list[Any] = []
"""In a worker process: the function and its shared input, which are sent once."""


def _receive(lifeline: Connection, function: Callable[[Shared, Work], Done], shared: Shared) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the main process's to handle.
    end_with_parent(lifeline)
    _job[:] = function, shared


def _work_on(block: Any) -> Any:
    return _job[0](_job[1], block)
