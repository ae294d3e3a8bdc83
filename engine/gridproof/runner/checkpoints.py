"""Finished blocks, kept in the cache while a method runs, so that a run that was stopped goes on from them."""

import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain, count
from typing import Any

from gridproof.methods.contract import Done, Shared, Work
from gridproof.runner.cache import Cache
from gridproof.runner.packing import NotDataError, pack, unpack
from gridproof.runner.workers import Workers

SAVE_EVERY_S = 5.0
_LENGTH_BYTES = 8
"""In a batch, each packed outcome comes after its length."""


class Checkpoints:
    """A method is deterministic, so the number of its call to `map` and of the block tell each outcome."""

    def __init__(self, workers: Workers, cache: Cache, key: str) -> None:
        self._workers, self._cache, self._key = workers, cache, key
        self._calls = count()
        self._stored: list[str] = []
        self.resumed_blocks = 0

    @property
    def count(self) -> int:
        return self._workers.count

    def map(
        self, function: Callable[[Shared, Work], Done], shared: Shared, blocks: Iterable[Work]
    ) -> Generator[Done, None, None]:
        call, done, remaining = next(self._calls), 0, iter(blocks)
        for outcome, _ in zip(self._earlier(call, shared), remaining, strict=False):
            done, self.resumed_blocks = done + 1, self.resumed_blocks + 1
            yield outcome
        batch, saved_at = list[bytes](), time.monotonic()
        for first in remaining:
            with closing(self._workers.map(function, shared, chain([first], remaining))) as outcomes:
                try:
                    for outcome in outcomes:
                        batch.append(self._packed(outcome, shared))  # Now: the method may change it.
                        if time.monotonic() - saved_at > SAVE_EVERY_S:
                            self._save(call, done, batch)
                            done, batch, saved_at = done + len(batch), [], time.monotonic()
                        yield outcome
                finally:
                    self._save(call, done, batch)

    def discard(self) -> None:
        """Deletes the saved blocks, which are needless once the result itself is stored."""
        self._cache.remove(self._stored)

    def _packed(self, outcome: Any, shared: Any) -> bytes:
        """Empty for an outcome that is not plain data. A later run then computes from this block on."""
        try:
            return pack(outcome, shared)
        except NotDataError as reason:
            self._cache.fault = f"finished blocks cannot be kept in the cache: {reason}"
            return b""

    def _name(self, call: int, first_block: int) -> str:
        return f"{self._key}.{call}.{first_block}"

    def _save(self, call: int, first_block: int, batch: list[bytes]) -> None:
        if batch:
            self._stored.append(self._name(call, first_block))
            self._cache.write(self._stored[-1], b"".join(len(each).to_bytes(_LENGTH_BYTES) + each for each in batch))

    def _earlier(self, call: int, shared: Any) -> Iterator[Any]:
        """Up to the first batch that is missing or damaged."""
        done = 0
        while content := self._cache.read(self._name(call, done)):
            self._stored.append(self._name(call, done))
            try:
                for packed in _split(content):
                    yield unpack(packed, shared)
                    done += 1
            except NotDataError:
                return


def _split(batch: bytes) -> Iterator[bytes]:
    end = 0
    while end < len(batch):
        start = end + _LENGTH_BYTES
        end = start + int.from_bytes(batch[end:start])
        yield batch[start:end]
