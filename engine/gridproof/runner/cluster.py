"""Blocks of work on a Dask cluster. Its workers need gridproof, but none of the input files."""

import operator
import pickle
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

from gridproof.errors import ComputationError
from gridproof.methods.contract import Done, Shared, Work
from gridproof.runner.fingerprint import code_fingerprint
from gridproof.runner.scheduler_link import SchedulerLink, linked
from gridproof.runner.workers import in_order


@dataclass(frozen=True)
class Cluster:
    link: SchedulerLink

    @property
    def count(self) -> int:
        return self.link.threads()

    def map(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterable[Work]
    ) -> Generator[Done, None, None]:
        # As bytes, so that only workers need gridproof. As tasks, which the scheduler can restore if workers die.
        work_on = self.link.submit(pickle.loads, pickle.dumps(_work_on))
        with warnings.catch_warnings(action="ignore"):  # Of its size.
            job = self.link.submit(pickle.loads, pickle.dumps(_Job(pickle.dumps((function, shared)))))
        code = code_fingerprint()

        def submit(block: Work) -> _Pending:
            task = self.link.submit(operator.call, work_on, job, pickle.dumps(block), code)
            return _Pending(partial(self.link.result, task))

        try:
            yield from map(pickle.loads, in_order(submit, blocks, 4 * max(self.count, 2)))
        finally:
            job.release()  # The scheduler drops the tasks that no one waits for.
            work_on.release()


@dataclass(frozen=True)
class _Pending:
    result: Callable[[], bytes]


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
    with linked(address) as link:
        link.wait_for_first_worker()
        yield Cluster(link)


class _Job:
    """Unpacked once on each worker, after its code has been checked."""

    def __init__(self, packed: bytes) -> None:
        self.packed = packed
        self.unpacked: Any = None

    def __reduce__(self) -> Any:
        return _Job, (self.packed,)


def _work_on(job: _Job, block: bytes, code: str) -> bytes:
    if code != code_fingerprint():
        raise ComputationError(
            "a worker has another version of gridproof, Python or a numerical library, and could give other numbers; "
            "install the same on all"
        )
    job.unpacked = job.unpacked or pickle.loads(job.packed)
    function, shared = job.unpacked
    return pickle.dumps(function(shared, pickle.loads(block)))
