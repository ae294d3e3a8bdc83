"""The .pras files of NREL's Probabilistic Resource Adequacy Suite: HDF5, with one group per kind of object."""

import io
import math
from collections.abc import Iterator
from datetime import datetime
from typing import Any

import numpy as np

from gridproof.errors import Position
from gridproof.numerics.arrays import Floats, frozen
from gridproof.results.study import Reading
from gridproof.scenario.load_shapes import LONGEST_PERIOD_H, MOST_MW
from gridproof.scenario.nodes import Text
from gridproof.scenario.reader import Reader
from gridproof.systems.chain import Chain
from gridproof.systems.generation import Area, GenerationSystem
from gridproof.systems.load import SteppedLoad
from gridproof.systems.outages import Outages
from gridproof.systems.resources import UNLIMITED_MW, Interface, Rating, Resources, Shifting, Store, Tie
from gridproof.systems.units import NO_UNITS, Detail, Units
from gridproof.wording import counted, listed

_HOURS = {"sec": 1 / 3600, "min": 1 / 60, "h": 1.0, "d": 24.0}
_MEGA = {"k": 1e-3, "M": 1.0, "G": 1e3, "T": 1e6}
_GROUPS = ("regions", "generators", "storages", "generatorstorages", "demandresponses", "interfaces", "lines")
_NEWEST = (0, 8)
_MOST_VALUES = 500_000_000
_LEAST_MEMORY = 1e-6
"""The correlation from step to step that stands for none."""


class _Fault(Exception):
    """What is wrong with the file."""


class _Group:
    """The objects of one kind. A matrix has one row per step and one column per object."""

    def __init__(self, file: Any, name: str, steps: int, step_h: float, scales: dict[str, float]) -> None:
        self._group, self._name, self._steps, self._scales = file.get(name), name, steps, scales
        self.step_h = step_h
        self._core: Any = np.zeros(0) if self._group is None else self._dataset("_core")[()]
        self.forgetful: list[str] = []

    def __len__(self) -> int:
        return len(self._core)

    def texts(self, field: str) -> list[str]:
        if len(self) and field not in (self._core.dtype.names or ()):
            raise _Fault(f"'{self._name}/_core' has no field '{field}'")
        return [_text(row[field]) for row in self._core]

    @property
    def names(self) -> list[str]:
        if self._name == "interfaces":
            return ["-".join(ends) for ends in zip(self.texts("region_from"), self.texts("region_to"), strict=True)]
        return self.texts("name")

    def regions(self, field: str, known: list[str]) -> list[str]:
        for name, region in zip(self.names, self.texts(field), strict=True):
            if region not in known:
                raise _Fault(f"'{name}' of '{self._name}' lies in the unknown region '{region}'")
        return self.texts(field) if len(known) > 1 else [""] * len(self)

    def matrix(self, name: str, most: float = math.inf, least: float = 0.0) -> Floats:
        if not len(self):
            return np.zeros((self._steps, 0))
        dataset = self._dataset(name)
        if dataset.shape != (self._steps, len(self)) or dataset.dtype.kind not in "iuf":
            raise _Fault(f"'{self._name}/{name}' must hold numbers for {self._steps} steps x {len(self)} objects")
        if dataset.size > _MOST_VALUES:
            raise _Fault(f"'{self._name}/{name}' has more than {_MOST_VALUES:.0e} values; split the study")
        values: Floats = dataset[()].astype(np.float64)
        for step, column in np.argwhere(~((values >= least) & (values <= most) & np.isfinite(values)))[:1].tolist():
            allowed = "a number of at least 0" if math.isinf(most) else f"between {least:g} and {most:g}"
            place = f"'{self._name}/{name}' of '{self.names[column]}' in step {step + 1}"
            raise _Fault(f"{place} must be {allowed}, not {values[step, column]:g}")
        return values

    def ratings(self, name: str, unit: str = "power", is_limit: bool = True) -> list[Rating]:
        """In MW or MWh. A limit beyond any real one is no limit."""
        scale = self._scales[unit]
        values = self.matrix(name, math.inf if is_limit else MOST_MW / scale) * scale
        return _by_object(np.where(values > MOST_MW, UNLIMITED_MW, values) if unit == "power" else values)

    def efficiencies(self, name: str) -> list[Rating]:
        return _by_object(self.matrix(name, 1.0, least=1e-9))

    def outages(self) -> tuple[Outages, list[tuple[Floats, ...]]]:
        """The rates under which a state that is read once a step changes with just the file's probabilities.

        Where those vary, these are the mean rates; then come the factors on them in each step, by object.
        """
        failure, repair = self.matrix("failureprobability", 1.0), self.matrix("repairprobability", 1.0)
        fails = failure.max(axis=0) > 0
        varies = fails & (np.ptp(failure, axis=0) + np.ptp(repair, axis=0) > 0)
        means_per_h, profiles = np.zeros((2, len(self))), list[tuple[Floats, ...]]([()] * len(self))
        for column, name in ((column, name) for column, name in enumerate(self.names) if fails[column]):
            chances = np.array([each[: None if varies[column] else 1, column] for each in (failure, repair)])
            change = chances.sum(axis=0)
            self.forgetful += [name] * bool(change.max() > 1 + 1e-9)
            total_per_h = -np.log1p(-np.minimum(change, 1 - _LEAST_MEMORY)) / self.step_h
            rates_per_h = total_per_h * chances / np.where(change > 0, change, 1.0)
            means_per_h[:, column] = rates_per_h.mean(axis=1)
            if varies[column] and not means_per_h[1, column]:
                raise _Fault(
                    f"'{name}' of '{self._name}' is never repaired, so its 'failureprobability' must be constant"
                )
            if varies[column]:
                profiles[column] = tuple(frozen(rates / rates.mean()) for rates in rates_per_h)
        unavailability = means_per_h[0] / np.where(fails, means_per_h.sum(axis=0), 1.0)
        return Outages(unavailability, means_per_h[0], np.where(fails, means_per_h[1], np.nan), fails), profiles

    def chains(self) -> list[Chain]:
        outages, profiles = self.outages()
        return [Chain.of(outages, row, rate_profiles=own) for row, own in enumerate(profiles)]

    def _dataset(self, name: str) -> Any:
        if (
            not hasattr(self._group, "get")
            or not hasattr(dataset := self._group.get(name), "dtype")
            or not dataset.shape
        ):
            raise _Fault(f"there is no dataset '{self._name}/{name}'")
        return dataset


def read_pras(name: Text, reader: Reader) -> GenerationSystem:
    file = reader.open(name)
    try:
        import h5py
    except ImportError:
        raise reader.refuse(
            name.position,
            "reading .pras files needs h5py: install gridproof with its extra 'pras', or pip install h5py",
        ) from None
    try:
        with h5py.File(io.BytesIO(file.content), "r") as opened:
            system, how = _system(opened)
            unused = sorted(set(opened) - set(_GROUPS))
    except _Fault as fault:
        raise reader.refuse(Position(file.shown), str(fault)) from None
    except (OSError, KeyError, RuntimeError):
        raise reader.refuse(name.position, f"'{file.shown}' is damaged, or not an HDF5 file") from None
    reader.record(Reading(file.path, f"{reader.subject}: source", how, unused))
    return system


def _by_object(values: Floats) -> list[Rating]:
    return [frozen(column.copy()) if np.ptp(column) else float(column[0]) for column in values.T]


def _text(value: Any) -> str:
    return value.decode("utf-8", "replace") if isinstance(value, bytes) else str(value)


def _header(file: Any) -> tuple[str, datetime, int, float, dict[str, float]]:
    """The version, the start, the number and length of the steps, and the factors to MW and MWh."""

    def read(name: str, convert: Any) -> Any:
        if name not in file.attrs:
            raise _Fault(f"the attribute '{name}' is missing, so this is not a .pras file")
        try:
            return convert(_text(file.attrs[name]))
        except (KeyError, ValueError):
            raise _Fault(f"the attribute '{name}' cannot be '{_text(file.attrs[name])}'") from None

    version = read("pras_dataversion", str)
    if not (0, 5) <= read("pras_dataversion", lambda text: tuple(map(int, text.lstrip("v").split(".")[:2]))) <= _NEWEST:
        raise _Fault(f"the format {version} is not known; versions 0.5 to 0.{_NEWEST[1]} can be read")
    steps, step_h = (
        read("timestep_count", int),
        read("timestep_length", float) * read("timestep_unit", _HOURS.__getitem__),
    )
    if not (steps > 0 and step_h >= 1e-4 and steps * step_h <= LONGEST_PERIOD_H):
        raise _Fault(f"{steps} steps of {step_h:g} h are not a period that can be studied")
    scales = {
        unit: read(f"{unit}_unit", {prefix + symbol: factor for prefix, factor in _MEGA.items()}.__getitem__)
        for unit, symbol in (("power", "W"), ("energy", "Wh"))
    }
    return version, read("start_timestamp", datetime.fromisoformat), steps, step_h, scales


def _system(file: Any) -> tuple[GenerationSystem, str]:
    version, start, steps, step_h, scales = _header(file)
    groups = {name: _Group(file, name, steps, step_h, scales) for name in _GROUPS}
    regions, ends_h = groups["regions"].names, np.arange(1.0, steps + 1) * step_h
    if not regions or len(set(regions)) < len(regions) or not all(regions):
        raise _Fault("the file needs regions, each with a name of its own")
    areas = [
        Area(id if len(regions) > 1 else "", SteppedLoad("series", load_mw + np.zeros(steps), ends_h, step_h, start))
        for id, load_mw in sorted(
            zip(regions, groups["regions"].ratings("load", is_limit=False), strict=True), key=lambda pair: pair[0]
        )
    ]
    lines = groups["lines"]
    ties = [
        Tie(id, *limits, chain)
        for id, limits, chain in zip(lines.names, _limits(lines, regions), lines.chains(), strict=True)
    ]
    interfaces = [
        limit
        for limit in _limits(groups["interfaces"], regions)
        if min(np.min(limit.forward_mw), np.min(limit.backward_mw)) < UNLIMITED_MW
    ]
    generators = groups["generators"]
    units = _units(
        generators.names,
        generators.regions("region", regions),
        generators.ratings("capacity", is_limit=False),
        *generators.outages(),
    )
    plants, stores = _plants(groups["generatorstorages"], regions)
    resources = Resources(
        Units.joined([units, plants]),
        (*_stores(groups["storages"], regions), *stores),
        tuple(_programmes(groups["demandresponses"], regions)),
    )
    notes = _notes([name for group in groups.values() for name in group.forgetful], plants, resources)
    ties.sort(key=lambda tie: tie.id)
    system = GenerationSystem(
        NO_UNITS, tuple(areas), step_h, tuple(ties), tuple(interfaces), notes=tuple(notes)
    ).with_resources(resources)
    if repeated := system.repeated_ids():
        raise _Fault(f"two objects of one kind are named '{repeated[0]}'")
    return system, f"PRAS {version}, {counted(steps, 'step')} of {step_h:g} h"


def _limits(group: _Group, regions: list[str]) -> list[Interface]:
    starts, ends = group.regions("region_from", regions), group.regions("region_to", regions)
    for name in (name for name, start, end in zip(group.names, starts, ends, strict=True) if start == end):
        raise _Fault(f"'{name}' joins a region to itself")
    return list(map(Interface, starts, ends, group.ratings("forwardcapacity"), group.ratings("backwardcapacity")))


def _units(
    ids: list[str],
    areas: list[str],
    capacities_mw: list[Rating],
    outages: Outages,
    rate_profiles: list[tuple[Floats, ...]],
) -> Units:
    largest_mw = np.array([np.max(each) for each in capacities_mw], dtype=np.float64)
    details = [
        Detail(area, each / most_mw if isinstance(each, np.ndarray) and np.ptp(each) else None, rate_profiles=rates)
        for area, each, most_mw, rates in zip(areas, capacities_mw, largest_mw, rate_profiles, strict=True)
    ]
    return Units(tuple(ids), largest_mw, np.ones(len(ids), np.int64), outages, tuple(details))


def _stores(group: _Group, regions: list[str], with_inflow: bool = False) -> list[Store]:
    charge_mw, discharge_mw = group.ratings("chargecapacity"), group.ratings("dischargecapacity")
    columns = (
        group.names,
        group.regions("region", regions),
        discharge_mw,
        group.ratings("energycapacity", "energy"),
        [0.0] * len(group),
        group.ratings("gridwithdrawalcapacity") if with_inflow else charge_mw,
        group.ratings("gridinjectioncapacity") if with_inflow else discharge_mw,
        charge_mw,
        group.ratings("inflow", is_limit=False) if with_inflow else [0.0] * len(group),
        group.efficiencies("chargeefficiency"),
        group.efficiencies("dischargeefficiency"),
        _by_object(group.matrix("carryoverefficiency", 1.0) ** (1 / group.step_h)),
        group.chains(),
    )
    return [Store(*row) for row in zip(*columns, strict=True)]


def _plants(group: _Group, regions: list[str]) -> tuple[Units, list[Store]]:
    """Generator-storages. One whose store can never be filled is a unit with a series."""
    stores = _stores(group, regions, with_inflow=True)
    rows = [row for row, store in enumerate(stores) if not (np.any(store.charge_mw) and np.any(store.energy_mwh))]
    output_mw: list[Rating] = [np.minimum(stores[row].inflow_mw, stores[row].injection_mw) for row in rows]
    names = [stores[row].id for row in rows], [stores[row].area for row in rows]
    outages, profiles = group.outages()
    units = _units(*names, output_mw, outages.take(np.array(rows, dtype=np.int64)), [profiles[row] for row in rows])
    return units, [store for row, store in enumerate(stores) if row not in rows]


def _programmes(group: _Group, regions: list[str]) -> list[Shifting]:
    windows_h = group.matrix("allowablepaybackperiod") * group.step_h
    limits_mw = np.transpose([mw + np.zeros(len(windows_h)) for mw in group.ratings("borrowcapacity")])
    growth = 1 + group.matrix("borrowedenergyinterest", 1.0, least=-1.0)
    columns = (
        group.names,
        group.regions("region", regions),
        _by_object(limits_mw.reshape(windows_h.shape) * (windows_h > 0)),
        group.ratings("paybackcapacity"),
        group.ratings("energycapacity", "energy"),
        _by_object(windows_h),
        group.chains(),
        _by_object(growth ** (1 / group.step_h)),
        group.efficiencies("borrowefficiency"),
        group.efficiencies("paybackefficiency"),
    )
    return [Shifting(*row) for row in zip(*columns, strict=True)]


def _notes(forgetful: list[str], plants: Units, resources: Resources) -> Iterator[str]:
    yield (
        "The file gives the probabilities of failure and repair in one step. They are turned into the rates that have "
        "the same effect when the states are read once a step."
    )
    if forgetful:
        yield (
            f"For {listed(list(dict.fromkeys(forgetful)))} those probabilities add up to more than 1, which no "
            "rates can give. Their availability is kept, and their states are independent from step to step."
        )
    if plants.ids:
        yield f"A store that cannot be filled is taken as a unit that gives its inflow: {listed(plants.ids)}."
    if any(isinstance(each.payback_h, np.ndarray) for each in resources.shifting):
        yield "A debt has the payback period of the step that opens it; PRAS takes that of the next step."
    if resources.storage:
        yield "As in PRAS, the file's stores begin empty."
