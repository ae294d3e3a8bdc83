import json
import sys
import zlib
from collections import Counter

import numpy as np
import pytest

from gridproof.errors import Position
from gridproof.runner.cache import Cache
from gridproof.runner.checkpoints import Checkpoints
from gridproof.runner.computing import Computer
from gridproof.runner.execution import execute
from gridproof.runner.packing import NotDataError, pack, unpack
from gridproof.runner.workers import Cores
from tests.runner.short_runs import one_of_each, shortened


@pytest.mark.parametrize(
    "value",
    [
        [None, True, 2**70, 0.1 + 0.2, -0.0, float("inf"), float("nan"), "a\nö", (), [[]]],
        {(1, 2): {3}, "b": frozenset([4]), 5: Counter("aab")},
        [np.float32(0.1), np.float64(0.1), np.uint64(2**63), np.True_, np.complex128(1j), np.array(3)],
        [np.zeros((0, 3)), np.arange(9)[::2], np.array(["ab", "c"]), np.array([True])],
        Position("file", 2, 3),
    ],
)
def test_a_value_comes_back_with_its_types(value):
    assert repr(unpack(pack(value))) == repr(value)


@pytest.mark.parametrize("order", "CF")
def test_an_array_keeps_its_layout_and_can_be_changed(order):
    array = np.arange(6.0).reshape(2, 3).copy(order)
    back = unpack(pack(array))
    assert (back.tolist(), back.strides, back.flags.writeable) == (array.tolist(), array.strides, True)


def test_the_shared_input_and_its_copies_are_left_out_and_put_back():
    shared = Position("file", range(3))
    same, copy, other = unpack(pack([shared, Position("file", range(3)), Position("other")], shared), shared)
    assert same is copy is shared
    assert other == Position("other")


@pytest.mark.parametrize("value", [print, np.array([None]), Cache("folder")])
def test_what_is_not_data_is_not_packed(value):
    with pytest.raises(NotDataError):
        pack(value)


@pytest.mark.parametrize(
    "tree",
    [
        ["record", "pathlib", "Path", "a"],
        ["record", "gridproof.runner.cache", "Path", "a"],
        ["record", "gridproof.runner.cache", "Cache", "a"],
        ["record", "gridproof.__main__", "main"],
        ["record", "gridproof.errors", "Position", "too few"],
        ["array", "O", [1], "C", 0],
        ["array", "<f8", [10**12], "C", 0],
        ["other"],
        [],
    ],
)
def test_what_is_not_data_is_not_unpacked(tree):
    with pytest.raises(NotDataError):
        unpack(zlib.compress(json.dumps(tree).encode() + b"\n" + bytes(8)))
    assert "gridproof.__main__" not in sys.modules


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "id"), one_of_each(lambda task: task.system.type in ("generation", "network", "feeder"))
)
def test_every_method_gives_the_same_bytes_from_its_stored_blocks(cache_folder, name, id):
    class NoWorkers(Cores):
        def map(self, function, shared, blocks):
            raise AssertionError(f"{function.__name__} was computed again")

    scenario, cache = shortened(name, id), Cache(cache_folder)
    first, second = (execute(scenario, Computer(Checkpoints(each, cache, "key"))) for each in (Cores(), NoWorkers()))
    assert cache.fault is None
    assert second.to_json() == first.to_json()
