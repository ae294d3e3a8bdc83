"""Blocks of work on a Dask cluster. Its workers need gridproof, but none of the input files."""

import pickle
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from gridproof.errors import ComputationError
from gridproof.methods.method import Done, Shared, Work
from gridproof.runner.fingerprint import code_fingerprint
from gridproof.runner.workers import in_order

_PATIENCE_S = 10
_WAIT_FOR_WORKERS_S = 600


@dataclass(frozen=True)
class Cluster:
    client: Any

    @property
    def count(self) -> int:
        return int(sum(self.client.nthreads().values()))

    def map(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterable[Work]
    ) -> Generator[Done, None, None]:
        from distributed import KilledWorker

        # As bytes, so that Dask does not look inside. As a task, so that the scheduler can restore it if workers die.
        with warnings.catch_warnings(action="ignore"):  # Of its size.
            job = self.client.submit(_receive, pickle.dumps((function, shared)), pure=False)
        code = code_fingerprint()

        def submit(block: Work) -> Any:
            return self.client.submit(_work_on, job, pickle.dumps(block), code, pure=False)

        try:
            yield from map(pickle.loads, in_order(submit, blocks, 4 * max(self.count, 2)))
        except KilledWorker as error:
            raise ComputationError(
                f"a block brought down several workers; do they lack memory or gridproof? ({error})"
            ) from None
        finally:
            self.client.cancel([job])


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
    try:
        from distributed import Client
    except ImportError:
        raise ComputationError("a cluster needs Dask: install gridproof with its extra 'cluster'") from None
    try:
        client = Client(address, timeout=_PATIENCE_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ComputationError(f"cannot reach a Dask scheduler at '{address}': {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WAIT_FOR_WORKERS_S)
        except TimeoutError:
            raise ComputationError(
                f"no worker joined the scheduler at '{address}' in {_WAIT_FOR_WORKERS_S} s"
            ) from None
        yield Cluster(client)


class _Job:
    """Unpacked once on each worker, after its code has been checked."""

    def __init__(self, packed: bytes) -> None:
        self.packed = packed
        self.unpacked: Any = None

    def __reduce__(self) -> Any:
        return _Job, (self.packed,)


def _receive(packed: bytes) -> _Job:
    return _Job(packed)


def _work_on(job: _Job, block: bytes, code: str) -> bytes:
    if code != code_fingerprint():
        raise ComputationError(
            "a worker has another version of gridproof, Python or a numerical library, and could give other numbers; "
            "install the same on all"
        )
    job.unpacked = job.unpacked or pickle.loads(job.packed)
    function, shared = job.unpacked
    return pickle.dumps(function(shared, pickle.loads(block)))
