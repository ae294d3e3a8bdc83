"""Blocks of work on the cores of this machine."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from gridproof.methods.method import Done, Shared, Work


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class LocalContext:
    """Threads serve as workers: the kernels release the interpreter lock, and nothing needs copying or starting."""

    workers: int = 1
    on_progress: Callable[[float], None] = lambda share_done: None

    def progress(self, share_done: float) -> None:
        self.on_progress(share_done)

    def map(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterable[Work]
    ) -> Generator[Done, None, None]:
        if self.workers == 1:
            yield from (function(shared, block) for block in blocks)
            return
        pool = ThreadPoolExecutor(self.workers)
        ahead: deque[Future[Done]] = deque()
        try:
            for block in blocks:
                ahead.append(pool.submit(function, shared, block))
                if len(ahead) > 2 * self.workers:
                    yield ahead.popleft().result()
            while ahead:
                yield ahead.popleft().result()
        finally:
            pool.shutdown(cancel_futures=True)
