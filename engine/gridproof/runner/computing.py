"""Getting the result of one task: from earlier in the run, from the cache, or by computing it."""

import time
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from functools import partial

from gridproof.cores import available_cores
from gridproof.errors import ComputationError, UnfitDataError
from gridproof.numerics.fingerprint import fingerprint
from gridproof.results.result import Result
from gridproof.runner.cache import Cache
from gridproof.runner.checkpoints import Checkpoints
from gridproof.runner.cluster import connected
from gridproof.runner.fingerprint import code_fingerprint
from gridproof.runner.ranges import within_range
from gridproof.runner.workers import Cores, LocalContext, Workers
from gridproof.scenario.model import Task
from gridproof.systems.system import System

Progress = Callable[[str, float], None]
"""Told what is being worked on, and the share of it that is done."""


@dataclass
class Account:
    """What varies from one run to the next, for `run.json`."""

    workers: int
    seconds: dict[str, float] = field(default_factory=dict)
    """By method that was computed."""
    cache_hits: list[str] = field(default_factory=list)
    resumed_blocks: dict[str, int] = field(default_factory=dict)
    """By method: the blocks taken over from a run that was stopped."""
    unchanged: list[str] = field(default_factory=list)
    """The methods whose work was the same as that of another in this run."""


def chosen_workers(workers: int | None, scheduler: str | None = None) -> AbstractContextManager[Workers]:
    if workers is not None and (workers < 1 or scheduler):
        raise ValueError("workers must be at least 1, and cannot be combined with a scheduler")
    return connected(scheduler) if scheduler else nullcontext(Cores(workers or available_cores()))


class Computer:
    def __init__(self, workers: Workers, cache: Cache | None = None, progress: Progress | None = None) -> None:
        self.account, self._workers = Account(workers.count), workers
        self.cache = cache
        self.progress: Progress = progress or (lambda name, share_done: None)
        self._known: dict[str, Result] = {}
        self._system_keys: dict[int, tuple[System, str]] = {}

    def result(self, task: Task, name: str, earlier: Mapping[str, Result]) -> Result:
        key = self._key(task, earlier)
        if key in self._known:
            self.account.unchanged.append(name)
        elif self.cache and (stored := self.cache.result(key)):
            self.account.cache_hits.append(name)
            self._known[key] = stored
        elif self.cache:
            checkpoints = Checkpoints(self._workers, self.cache, key)
            self._known[key] = self._compute(task, name, earlier, checkpoints)
            self.cache.keep_result(key, self._known[key])
            checkpoints.discard()
            if checkpoints.resumed_blocks:
                self.account.resumed_blocks[name] = checkpoints.resumed_blocks
        else:
            self._known[key] = self._compute(task, name, earlier, self._workers)
        return self._known[key]

    def _key(self, task: Task, earlier: Mapping[str, Result]) -> str:
        """Of content alone: a title, a comment or a column that is not used changes nothing."""
        if id(task.system) not in self._system_keys:
            self._system_keys[id(task.system)] = task.system, fingerprint(task.system)
        taken = [earlier[reference.from_method] for reference in task.references.values()]
        code = code_fingerprint() if self.cache else None
        return fingerprint(code, self._system_keys[id(task.system)][1], task.method.type, task.options, taken)

    def _compute(self, task: Task, name: str, earlier: Mapping[str, Result], workers: Workers) -> Result:
        began = time.perf_counter()
        self.progress(name, 0.0)
        context = LocalContext(workers, partial(self.progress, name), earlier)
        try:
            result = task.method.run(task.system, task.options, context)
        except MemoryError:
            raise ComputationError(f"method '{name}' ran out of memory") from None
        except ComputationError as error:
            kind = UnfitDataError if isinstance(error, UnfitDataError) else ComputationError
            raise kind(f"method '{name}': {error}") from error
        self.progress(name, 1.0)
        self.account.seconds[name] = round(time.perf_counter() - began, 3)
        return within_range(result, task.system)
