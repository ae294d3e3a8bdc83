"""Finished blocks, kept in the cache while a method runs, so that a run that was stopped goes on from them."""

import dataclasses
import io
import pickle
import time
import zlib
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain, count
from typing import Any

from gridproof.methods.method import Done, Shared, Work
from gridproof.runner.cache import Cache
from gridproof.runner.workers import Workers

SAVE_EVERY_S = 5.0
_NUMPY = {"_reconstruct", "_frombuffer", "scalar", "ndarray", "dtype"}
_BUILT_IN = {"set", "frozenset", "complex", "range", "slice", "bytearray", "Counter", "OrderedDict"}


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
        for outcome, _ in zip(self._earlier(call), remaining, strict=False):
            done, self.resumed_blocks = done + 1, self.resumed_blocks + 1
            yield outcome
        batch, saved_at = list[bytes](), time.monotonic()
        for first in remaining:
            with closing(self._workers.map(function, shared, chain([first], remaining))) as outcomes:
                try:
                    for outcome in outcomes:
                        batch.append(zlib.compress(pickle.dumps(outcome), 1))  # Now: the method may change it.
                        if time.monotonic() - saved_at > SAVE_EVERY_S:
                            self._save(call, done, batch)
                            done, batch, saved_at = done + len(batch), [], time.monotonic()
                        yield outcome
                finally:
                    self._save(call, done, batch)

    def discard(self) -> None:
        """Once the result itself is stored."""
        self._cache.remove(self._stored)

    def _name(self, call: int, first_block: int) -> str:
        return f"{self._key}.{call}.{first_block}"

    def _save(self, call: int, first_block: int, batch: list[bytes]) -> None:
        if batch:
            self._stored.append(self._name(call, first_block))
            self._cache.write(self._stored[-1], pickle.dumps(batch))

    def _earlier(self, call: int) -> Iterator[Any]:
        """Up to the first batch that is missing or damaged."""
        done = 0
        while content := self._cache.read(self._name(call, done)):
            self._stored.append(self._name(call, done))
            try:
                for packed in _DataOnly(io.BytesIO(content)).load():
                    yield _DataOnly(io.BytesIO(zlib.decompress(packed))).load()
                    done += 1
            except (pickle.UnpicklingError, zlib.error):
                return


class _DataOnly(pickle.Unpickler):
    """A cache may be shared, so what it holds must not be able to run anything."""

    def find_class(self, module: str, name: str) -> Any:
        package = module.partition(".")[0]
        if (package == "numpy" and name in _NUMPY) or (module in ("builtins", "collections") and name in _BUILT_IN):
            return super().find_class(module, name)
        if package == "gridproof" and "__" not in module and "." not in name:
            found = super().find_class(module, name)
            if isinstance(found, type) and (dataclasses.is_dataclass(found) or issubclass(found, tuple)):
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is not plain data")
