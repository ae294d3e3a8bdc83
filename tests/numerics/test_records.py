import pickle
from dataclasses import dataclass

import numpy as np
import pytest

from gridproof.numerics.compilation import compiled_in_place
from gridproof.numerics.records import as_floats, field_names, records_of, zeroed


@dataclass
class Limits:
    low_mw: float
    high_mw: float


@dataclass
class Machine:
    is_on: bool
    limits: Limits
    key: np.uint64
    starts: int = 0


@compiled_in_place
def start_all(machines):
    for machine in machines:
        if not machine.is_on:
            machine.is_on = True
            machine.starts += 1
            machine.limits.low_mw = machine.limits.high_mw / 2


def test_a_kernel_changes_records_in_place_even_after_a_trip_to_a_worker():
    machines = records_of(Machine, [Machine(is_on, Limits(0.0, 8.0), np.uint64(2**64 - 1)) for is_on in (True, False)])
    received = pickle.loads(pickle.dumps(machines))
    start_all(received)
    assert received.tolist() == [(True, (0, 8), 2**64 - 1, 0), (True, (4, 8), 2**64 - 1, 1)]
    assert not machines[1].is_on
    start_all(machines)
    assert len(start_all.signatures) == 1


@pytest.mark.parametrize("shape", [(0,), (3,), (3, 2)])
def test_the_floats_are_a_view_with_the_fields_last(shape):
    records = zeroed(Limits, *shape)
    as_floats(records)[..., field_names(Limits).index("high_mw")] = 5
    assert records.shape == shape
    assert (records["high_mw"] == 5).all()
    assert not records["low_mw"].any()
