"""The HDF5 layout of a .pras file: attributes at the root, and one group of datasets per kind of object."""

import math
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats, frozen
from gridproof.scenario.importers.pras_outages import StepOutages, step_outages
from gridproof.scenario.load_shapes import LONGEST_PERIOD_H, MOST_MW
from gridproof.systems.generation.resources import UNLIMITED_MW, Rating

GROUPS = ("regions", "generators", "storages", "generatorstorages", "demandresponses", "interfaces", "lines")

_ATTRIBUTES = (
    "pras_dataversion",
    "start_timestamp",
    "timestep_count",
    "timestep_length",
    "timestep_unit",
    "power_unit",
    "energy_unit",
)
_CORE_FIELDS = ("name", "category", "region", "region_from", "region_to")
_HOURS = {"sec": 1 / 3600, "min": 1 / 60, "h": 1.0, "d": 24.0}
_MEGA = {"k": 1e-3, "M": 1.0, "G": 1e3, "T": 1e6}
_NEWEST = (0, 8)
_MOST_VALUES = 500_000_000
_ENDLESS = float(2**63)
"""The largest of PRAS's whole numbers, which stands in for anything larger."""


class PrasError(Exception):
    """What is wrong with the file."""


class PrasHeader(NamedTuple):
    version: str
    start: datetime
    steps: int
    step_h: float
    scales: dict[str, float]
    """The factors that turn the file's `power` into MW, and its `energy` into MWh."""


class PrasGroup:
    """The objects of one kind. A matrix has one row per step and one column per object."""

    def __init__(self, file: Any, name: str, header: PrasHeader) -> None:
        self._group, self.name, self.header = file.get(name), name, header
        self._read: set[str] = set()
        self._core: Any = np.zeros(0) if self._group is None else self._dataset("_core")[()]
        self.without_steady_state: list[int] = []
        """The objects that can neither fail nor return in the first step. Reading the outages fills it."""

    def __len__(self) -> int:
        return len(self._core)

    def texts(self, field: str) -> list[str]:
        if len(self) and field not in (self._core.dtype.names or ()):
            raise PrasError(f"'{self.name}/_core' has no field '{field}'")
        return [_text(row[field]) for row in self._core]

    @property
    def names(self) -> list[str]:
        if self.name == "interfaces":
            return ["-".join(ends) for ends in zip(self.texts("region_from"), self.texts("region_to"), strict=True)]
        return self.texts("name")

    def regions(self, field: str, known: list[str]) -> list[str]:
        for name, region in zip(self.names, self.texts(field), strict=True):
            if region not in known:
                raise PrasError(f"'{name}' of '{self.name}' lies in the unknown region '{region}'")
        return self.texts(field) if len(known) > 1 else [""] * len(self)

    def matrix(self, name: str, most: float = math.inf, least: float = 0.0) -> Floats:
        steps = self.header.steps
        if not len(self):
            return np.zeros((steps, 0))
        dataset = self._dataset(name)
        if dataset.shape != (steps, len(self)) or dataset.dtype.kind not in "iuf":
            raise PrasError(f"'{self.name}/{name}' must hold numbers for {steps} steps x {len(self)} objects")
        if dataset.size > _MOST_VALUES:
            raise PrasError(f"'{self.name}/{name}' has more than {_MOST_VALUES:.0e} values; split the study")
        values: Floats = dataset[()].astype(np.float64)
        for step, column in np.argwhere(~((values >= least) & (values <= most)))[:1].tolist():
            allowed = "a number of at least 0" if math.isinf(most) else f"between {least:g} and {most:g}"
            place = f"'{self.name}/{name}' of '{self.names[column]}' in step {step + 1}"
            raise PrasError(f"{place} must be {allowed}, not {values[step, column]:g}")
        return np.minimum(values, _ENDLESS, out=values)

    def power_mw(self, name: str, most_mw: float = math.inf) -> Floats:
        scale = self.header.scales["power"]
        return self.matrix(name, most_mw / scale) * scale

    def limits_mw(self, name: str) -> Floats:
        """A matrix of limits, in which one beyond any real system stands for no limit."""
        values_mw = self.power_mw(name)
        return np.where(values_mw > MOST_MW, UNLIMITED_MW, values_mw)

    def energy_mwh(self, name: str) -> Floats:
        return self.matrix(name) * self.header.scales["energy"]

    def outages(self) -> StepOutages:
        failure, repair = self.matrix("failureprobability", 1.0), self.matrix("repairprobability", 1.0)
        self.without_steady_state = np.flatnonzero(failure[0] + repair[0] == 0).tolist()
        return step_outages(failure, repair, self.header.step_h)

    def unread(self) -> Iterator[str]:
        """The paths of the datasets, fields and attributes of the group that have not been read."""
        if not len(self):
            return
        yield from (f"{self.name}/{name}" for name in self._group if name not in self._read)
        yield from (f"{self.name}/_core/{field}" for field in self._core.dtype.names if field not in _CORE_FIELDS)
        for path in sorted(self._read):
            yield from (f"{self.name}/{path}/{name}" for name in self._group[path].attrs)
        yield from (f"{self.name}/{name}" for name in self._group.attrs)

    def _dataset(self, name: str) -> Any:
        if (
            not hasattr(self._group, "get")
            or not hasattr(dataset := self._group.get(name), "dtype")
            or not dataset.shape
        ):
            raise PrasError(f"there is no dataset '{self.name}/{name}'")
        self._read.add(name)
        return dataset


def by_object(values: Floats) -> list[Rating]:
    """The columns of a matrix, each as one number where it is constant."""
    return [frozen(column.copy()) if np.ptp(column) else float(column[0]) for column in values.T]


def read_header(file: Any) -> PrasHeader:
    def read(name: str, convert: Callable[[str], Any]) -> Any:
        if name not in file.attrs:
            raise PrasError(f"the attribute '{name}' is missing, so this is not a .pras file")
        try:
            return convert(_text(file.attrs[name]))
        except (KeyError, ValueError):
            raise PrasError(f"the attribute '{name}' cannot be '{_text(file.attrs[name])}'") from None

    version = read("pras_dataversion", str)
    if not (0, 5) <= read("pras_dataversion", lambda text: tuple(map(int, text.lstrip("v").split(".")[:2]))) <= _NEWEST:
        raise PrasError(f"the format {version} is not known; versions 0.5 to 0.{_NEWEST[1]} can be read")
    steps = read("timestep_count", int)
    step_h = read("timestep_length", float) * read("timestep_unit", _HOURS.__getitem__)
    if not (steps > 0 and step_h >= 1e-4 and steps * step_h <= LONGEST_PERIOD_H):
        raise PrasError(f"{steps} steps of {step_h:g} h are not a period that can be studied")
    scales = {
        unit: read(f"{unit}_unit", {prefix + symbol: factor for prefix, factor in _MEGA.items()}.__getitem__)
        for unit, symbol in (("power", "W"), ("energy", "Wh"))
    }
    return PrasHeader(version, read("start_timestamp", datetime.fromisoformat), steps, step_h, scales)


def unread_parts(file: Any, groups: Mapping[str, PrasGroup]) -> tuple[list[str], list[str]]:
    """The paths of the data that have not been read, and the names of the remarks, which the format allows."""
    attributes = sorted(set(file.attrs) - set(_ATTRIBUTES))
    remarks = [name for name in attributes if _is_remark(file.attrs[name])]
    data = [*sorted(set(file) - set(GROUPS)), *(path for group in groups.values() for path in group.unread())]
    return [*data, *(name for name in attributes if name not in remarks)], remarks


def _is_remark(value: Any) -> bool:
    """Whether an attribute is text that is not just a number."""
    try:
        float(_text(value))
    except ValueError:
        return isinstance(value, str | bytes)
    return False


def _text(value: Any) -> str:
    if isinstance(value, np.ndarray) and value.size == 1:  # Some writers of HDF5 have no scalars.
        value = value.item()
    return value.decode("utf-8", "replace") if isinstance(value, bytes) else str(value)
