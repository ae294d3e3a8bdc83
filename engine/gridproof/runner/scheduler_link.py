"""The connection to a Dask scheduler. Dask's own calls wait for ever; here each wait ends if the cluster is gone."""

import asyncio
import logging
import os
import time
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import CancelledError, Future, wait
from contextlib import contextmanager, suppress
from typing import Any

from gridproof.errors import ComputationError
from gridproof.runner.dask_client import open_client

WAIT_SETTING = "GRIDPROOF_WORKER_WAIT_S"
_FIRST_WORKER_S = 600.0
"""A batch system may queue the workers for minutes."""
_NEXT_WORKER_S = 30.0
"""Dask restarts a worker that has died within seconds, if it does so at all."""
_ANSWER_S = 60.0
_LOOK_EVERY_S = 0.5
_QUIET_WAIT_S = 3.0
_GO_ON = "run again; with the cache on, the run goes on from its finished blocks"

_log = logging.getLogger(__name__)


class SchedulerLink:
    def __init__(self, client: Any, address: str, chosen_wait_s: float | None) -> None:
        self.client, self._address, self._chosen_wait_s = client, address, chosen_wait_s

    def threads(self) -> int:
        """The number of threads of all workers together."""
        return int(sum(self._ask(lambda: self.client.scheduler.ncores()).values()))

    def wait_for_first_worker(self) -> None:
        wait_s = self._chosen_wait_s or _FIRST_WORKER_S
        if not self._has_workers_within(wait_s):
            raise ComputationError(
                f"no worker joined the scheduler at '{self._address}' in {wait_s:g} s; start one with 'dask worker', "
                f"or set {WAIT_SETTING} to wait longer"
            )

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return self.client.submit(function, *arguments, pure=False)
        except Exception as error:  # Dask raises several kinds for a closed connection, the bare Exception among them.
            if self._is_connected() and not isinstance(error, CancelledError):
                raise
            raise self._lost() from error

    def result(self, task: Any) -> Any:
        """What the task gives or raises, for as long as there is a worker that could do it."""
        from distributed import KilledWorker

        outcome = self._start(lambda: task)
        try:
            while not wait([outcome], _LOOK_EVERY_S).done:
                self._require_workers()
            return outcome.result()
        except KilledWorker as error:
            raise ComputationError(
                f"a block brought down several workers; do they lack memory or gridproof? ({error})"
            ) from None
        except ImportError as error:
            raise ComputationError(
                f"a worker cannot load gridproof or one of its libraries ({error}); install the same on all"
            ) from None
        except (CancelledError, OSError) as error:
            self.threads()  # A scheduler that is lost explains it best.
            raise ComputationError(f"the cluster at '{self._address}' gave up a block ({error}); {_GO_ON}") from error
        finally:
            outcome.cancel()

    def _require_workers(self) -> None:
        wait_s = self._chosen_wait_s or _NEXT_WORKER_S
        if not self._has_workers_within(wait_s):
            raise ComputationError(
                f"the scheduler at '{self._address}' lost its last worker, and no other joined in {wait_s:g} s (set "
                f"{WAIT_SETTING} to wait longer). Start a worker and {_GO_ON}"
            )
        wait_s = self._chosen_wait_s or _FIRST_WORKER_S
        if not self._holds_within(wait_s, self._has_running_worker, "a worker that is not paused for lack of memory"):
            raise ComputationError(
                f"every worker of the scheduler at '{self._address}' has been paused for {wait_s:g} s, which Dask does "
                f"when they lack memory. Raise their --memory-limit and {_GO_ON}"
            )

    def _has_running_worker(self) -> bool:
        """Also true without any worker, which is not a pause."""
        return bool(self._ask(lambda: self.client.scheduler.ncores_running())) or not self.threads()

    def _has_workers_within(self, wait_s: float) -> bool:
        return self._holds_within(wait_s, lambda: self.threads() > 0, "a worker")

    def _holds_within(self, wait_s: float, condition: Callable[[], bool], awaited: str) -> bool:
        began, noted = time.monotonic(), False
        while not condition():
            waited_s = time.monotonic() - began
            if waited_s >= wait_s:
                return False
            if waited_s >= _QUIET_WAIT_S and not noted:
                _log.warning(f"note: waiting up to {wait_s:g} s until '{self._address}' has {awaited}")
                noted = True
            time.sleep(_LOOK_EVERY_S)
        return True

    def _ask(self, question: Callable[[], Awaitable[Any]]) -> Any:
        if not self._is_connected():
            raise self._lost()
        answer, waited_s = self._start(question), 0.0
        try:
            while not wait([answer], _LOOK_EVERY_S).done:
                waited_s += _LOOK_EVERY_S  # Not by the clock, which also runs while this process is suspended.
                if not self._is_connected() or waited_s >= _ANSWER_S:
                    raise self._lost()
            if answer.cancelled() or answer.exception():
                raise self._lost()
            return answer.result()
        finally:
            answer.cancel()

    def _start(self, call: Callable[[], Awaitable[Any]]) -> Future[Any]:
        """On the client's own thread, where Dask's calls can be awaited and given up."""

        async def awaited() -> Any:
            return await call()

        return asyncio.run_coroutine_threadsafe(awaited(), self.client.loop.asyncio_loop)

    def _is_connected(self) -> bool:
        return bool(self.client.status == "running")

    def _lost(self) -> ComputationError:
        return ComputationError(
            f"the scheduler at '{self._address}' has ended or does not answer. Start it and {_GO_ON}"
        )


@contextmanager
def linked(address: str) -> Iterator[SchedulerLink]:
    chosen_wait_s = _chosen_wait_s()
    with open_client(address) as client:
        yield SchedulerLink(client, address, chosen_wait_s)


def _chosen_wait_s() -> float | None:
    text = os.environ.get(WAIT_SETTING)
    if not text:
        return None
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise ComputationError(f"{WAIT_SETTING} must be a number of seconds above 0, not '{text}'")
