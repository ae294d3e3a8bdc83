"""A generation system from a .pras file of NREL's Probabilistic Resource Adequacy Suite."""

import io
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from gridproof.errors import Position
from gridproof.numerics.arrays import Floats
from gridproof.results.study import Reading
from gridproof.scenario.importers.imported import NAMESAKE_SUFFIX, ImportedPart, ImportedSystem
from gridproof.scenario.importers.pras_file import GROUPS, PrasError, PrasGroup, by_object, read_header, unread_parts
from gridproof.scenario.importers.pras_outages import StepOutages
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.nodes import Text
from gridproof.scenario.reader import Reader
from gridproof.systems.generation.model import Area, GenerationSystem
from gridproof.systems.generation.resources import UNLIMITED_MW, Interface, Rating, Resources, Shifting, Storage, Tie
from gridproof.systems.generation.units import NO_UNITS, Detail, Units
from gridproof.systems.load import SteppedLoad
from gridproof.wording import counted, listed, quoted

_LEAST_EFFICIENCY = 1e-9
_AMPLE_MW = 1e6
_AMPLE_PEAKS = 10
"""A supply without a limit is given the larger of `_AMPLE_MW` and so many times the peak load."""


def read_pras(name: Text, reader: Reader) -> ImportedSystem:
    """Reads the file, and warns of whatever in it is not used."""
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
            header = read_header(opened)
            groups = {name: PrasGroup(opened, name, header) for name in GROUPS}
            imported = _PrasAssembly(groups).imported()
            unread, remarks = unread_parts(opened, groups)
    except PrasError as fault:
        raise reader.refuse(Position(file.shown), str(fault)) from None
    except (OSError, KeyError, RuntimeError):
        raise reader.refuse(name.position, f"'{file.shown}' is damaged, or not an HDF5 file") from None
    if unread:
        reader.warn(
            f"{file.path}: not used, being no part of the formats 0.5 to 0.8 of PRAS: {quoted(unread, 20)}. Where "
            "such data matter, leave the objects out with 'remove' and describe them in the scenario."
        )
    borders = Counter(frozenset(limit[:2]) for limit in imported.system.interfaces)
    if repeated := [" and ".join(sorted(border)) for border, count in borders.items() if count > 1]:
        reader.warn(
            f"{file.path}: there are several interfaces between {'; '.join(repeated)}. The lowest limit applies here, "
            "but PRAS takes the last. Keep one in the file, with the limits of both directions."
        )
    how = f"PRAS {header.version}, {counted(header.steps, 'step')} of {header.step_h:g} h"
    reader.record(Reading(file.path, f"{reader.subject}: source", how, [*unread, *remarks]))
    return imported


class _PrasAssembly:
    """Turns the groups of a file into the parts of a system, and notes what it had to assume."""

    def __init__(self, groups: Mapping[str, PrasGroup]) -> None:
        self._groups, self._header, self._regions = groups, groups["regions"].header, groups["regions"].names
        if not self._regions or len(set(self._regions)) < len(self._regions) or not all(self._regions):
            raise PrasError("the file needs regions, each with a name of its own")
        self._load_mw = groups["regions"].power_mw("load", MOST_MW)
        self._ample_mw = min(max(_AMPLE_MW, _AMPLE_PEAKS * float(self._load_mw.sum(axis=1).max())), MOST_MW)
        self._without_limit: list[str] = []

    def imported(self) -> ImportedSystem:
        groups = self._groups
        generators, storages = self._generators(), self._storage(groups["storages"])
        plants, reservoirs, plant_parts = self._generator_storages()
        resources = Resources(
            Units.joined([generators, plants]), (*storages, *reservoirs), tuple(self._demand_response())
        )
        ties, interfaces = self._ties(), self._interfaces()
        notes = tuple(self._notes(plants, plant_parts, resources))
        bare = GenerationSystem(NO_UNITS, self._areas(), self._header.step_h, ties, interfaces, notes=notes)
        system = bare.with_resources(resources)
        if repeated := system.repeated_ids():
            raise PrasError(f"two objects of one group are named '{repeated[0]}', which PRAS does not allow either")
        kinds = {"generators": "unit", "storages": "storage", "demandresponses": "load_shifting", "lines": "tie"}
        parts = {name: [ImportedPart(kind, id) for id in groups[name].names] for name, kind in kinds.items()}
        parts["generatorstorages"] = plant_parts
        return ImportedSystem(
            system, [own[row] for name, own in parts.items() for row in groups[name].without_steady_state]
        )

    def _areas(self) -> tuple[Area, ...]:
        header, areas = self._header, []
        ends_h = np.arange(1.0, header.steps + 1) * header.step_h
        for column, id in enumerate(self._regions):
            load = SteppedLoad("series", self._load_mw[:, column].copy(), ends_h, header.step_h, header.start)
            areas.append(Area(id if len(self._regions) > 1 else "", load))
        return tuple(sorted(areas, key=lambda area: area.id))

    def _ties(self) -> tuple[Tie, ...]:
        lines = self._groups["lines"]
        rows = zip(lines.names, self._limits(lines), lines.outages().chains(), strict=True)
        return tuple(sorted((Tie(id, *limits, chain) for id, limits, chain in rows), key=lambda tie: tie.id))

    def _interfaces(self) -> tuple[Interface, ...]:
        return tuple(
            limit
            for limit in self._limits(self._groups["interfaces"])
            if min(np.min(limit.forward_mw), np.min(limit.backward_mw)) < UNLIMITED_MW
        )

    def _limits(self, group: PrasGroup) -> list[Interface]:
        starts, ends = group.regions("region_from", self._regions), group.regions("region_to", self._regions)
        for name, start, end in zip(group.names, starts, ends, strict=True):
            if start == end:
                raise PrasError(f"'{name}' joins a region to itself")
        limits_mw = (by_object(group.limits_mw(name)) for name in ("forwardcapacity", "backwardcapacity"))
        return list(map(Interface, starts, ends, *limits_mw))

    def _supply_mw(self, group: PrasGroup, supply_mw: Floats) -> list[Rating]:
        """The supply of each object. One beyond any real supply has no limit, and becomes more than any load."""
        has_no_limit = supply_mw > MOST_MW
        self._without_limit += [name for name, own in zip(group.names, has_no_limit.T, strict=True) if own.any()]
        return by_object(np.where(has_no_limit, self._ample_mw, supply_mw))

    def _generators(self) -> Units:
        group = self._groups["generators"]
        capacities_mw = self._supply_mw(group, group.power_mw("capacity"))
        return _units(group.names, group.regions("region", self._regions), capacities_mw, group.outages())

    def _storage(self, group: PrasGroup) -> list[Storage]:
        charge_mw, charge_efficiency = _conversion(group, "charge")
        discharge_mw, discharge_efficiency = _conversion(group, "discharge")
        withdrawal_mw, injection_mw, inflow_mw = charge_mw, discharge_mw, np.zeros_like(charge_mw)
        if group.name == "generatorstorages":
            withdrawal_mw = group.limits_mw("gridwithdrawalcapacity")
            injection_mw, inflow_mw = group.limits_mw("gridinjectioncapacity"), group.power_mw("inflow")
            # What can neither reach the grid nor be stored is spilled.
            inflow_mw = np.where(inflow_mw > MOST_MW, injection_mw + charge_mw, inflow_mw)
        columns = (
            group.names,
            group.regions("region", self._regions),
            by_object(discharge_mw),
            by_object(group.energy_mwh("energycapacity")),
            [0.0] * len(group),
            by_object(withdrawal_mw),
            by_object(injection_mw),
            by_object(charge_mw),
            self._supply_mw(group, inflow_mw),
            by_object(charge_efficiency),
            by_object(discharge_efficiency),
            by_object(group.matrix("carryoverefficiency", 1.0) ** (1 / self._header.step_h)),
            group.outages().chains(),
        )
        return [Storage(*row) for row in zip(*columns, strict=True)]

    def _generator_storages(self) -> tuple[Units, list[Storage], list[ImportedPart]]:
        """The generator-storages as units where they can never store anything, and as storage otherwise.

        The third value says what each one has become.
        """
        group = self._groups["generatorstorages"]
        taken = {"unit": set(self._groups["generators"].names), "storage": set(self._groups["storages"].names)}
        storage, parts = [], []
        for each in self._storage(group):
            kind = "storage" if np.any(each.charge_mw) and np.any(each.energy_mwh) else "unit"
            id = each.id + NAMESAKE_SUFFIX if each.id in taken[kind] else each.id
            storage.append(replace(each, id=id))
            parts.append(ImportedPart(kind, id))
        output_mw: list[Rating] = [np.minimum(each.inflow_mw, each.injection_mw) for each in storage]
        units = _units([each.id for each in storage], [each.area for each in storage], output_mw, group.outages())
        is_unit = np.array([part.kind == "unit" for part in parts], dtype=bool)
        return units.take(is_unit), [storage[row] for row in np.flatnonzero(~is_unit)], parts

    def _demand_response(self) -> list[Shifting]:
        group, step_h = self._groups["demandresponses"], self._header.step_h
        windows_h = group.matrix("allowablepaybackperiod") * step_h
        growth = 1 + group.matrix("borrowedenergyinterest", 1.0, least=-1.0)
        columns = (
            group.names,
            group.regions("region", self._regions),
            by_object(np.where(windows_h > 0, group.limits_mw("borrowcapacity"), 0.0)),
            by_object(group.limits_mw("paybackcapacity")),
            by_object(group.energy_mwh("energycapacity")),
            by_object(windows_h),
            group.outages().chains(),
            by_object(growth ** (1 / step_h)),
            by_object(group.matrix("borrowefficiency", 1.0, _LEAST_EFFICIENCY)),
            by_object(group.matrix("paybackefficiency", 1.0, _LEAST_EFFICIENCY)),
        )
        return [Shifting(*row) for row in zip(*columns, strict=True)]

    def _notes(self, plants: Units, plant_parts: list[ImportedPart], resources: Resources) -> Iterator[str]:
        yield (
            "The file gives the probabilities of failure and repair in one step. They are turned into the rates that "
            "have the same effect when the states are read once a step."
        )
        if renamed := [part.id for part in plant_parts if part.id != part.name]:
            yield f"Renamed, as an object of another group has the same name: {listed(renamed)}."
        if self._without_limit:
            yield f"The supply of {listed(self._without_limit)} has no limit, and is taken as {self._ample_mw:.0f} MW."
        if plants.ids:
            yield f"Storage that cannot be filled is taken as a unit that gives its inflow: {listed(plants.ids)}."
        if any(isinstance(each.payback_h, np.ndarray) for each in resources.shifting):
            yield "A debt has the payback period of the step that opens it; PRAS takes that of the next step."
        if resources.storage:
            yield "As in PRAS, the file's storage begins empty."


def _conversion(group: PrasGroup, direction: str) -> tuple[Floats, Floats]:
    """The limit and the efficiency of `charge` or `discharge`. An efficiency of 0 is a limit of 0."""
    limit_mw, efficiency = group.limits_mw(f"{direction}capacity"), group.matrix(f"{direction}efficiency", 1.0)
    works = efficiency >= _LEAST_EFFICIENCY
    return np.where(works, limit_mw, 0.0), np.where(works, efficiency, 1.0)


def _units(ids: list[str], areas: list[str], capacities_mw: list[Rating], outages: StepOutages) -> Units:
    largest_mw = np.array([np.max(each) for each in capacities_mw], dtype=np.float64)
    details = [
        Detail(
            areas[row],
            own_mw / largest_mw[row] if isinstance(own_mw, np.ndarray) and np.ptp(own_mw) else None,
            rate_profiles=outages.rate_profiles[row],
            step_probabilities=outages.step_probabilities[row],
        )
        for row, own_mw in enumerate(capacities_mw)
    ]
    return Units(tuple(ids), largest_mw, np.ones(len(ids), np.int64), outages.outages, tuple(details))
