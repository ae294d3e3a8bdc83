"""The keys of a `network` system."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.network.continuity.options import Continuity, Prediction
from gridproof.methods.options import OptionError, Options
from gridproof.results.study import Reading
from gridproof.scenario.importers.matpower import read_case
from gridproof.scenario.load_shapes import LONGEST_PERIOD_H, MOST_MW, Hours
from gridproof.scenario.nodes import Map, Text
from gridproof.scenario.reader import Reader
from gridproof.scenario.series import TimedSeriesOf
from gridproof.scenario.system_types import SystemSpec
from gridproof.scenario.systems.network import layouts
from gridproof.scenario.systems.network.case_tables import CaseTables, flaw_notes
from gridproof.scenario.systems.network.elements import Assembly
from gridproof.scenario.systems.network.joining import CaseTable
from gridproof.scenario.systems.network.ratings import rating_source
from gridproof.scenario.systems.network.switched_off import switched_off
from gridproof.scenario.systems.network.uncertainty import Correlation, copula, wind_farms
from gridproof.scenario.systems.service import check_in_service
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import SeriesOf, TableOf
from gridproof.scenario.validation import position_at
from gridproof.systems.load import SteppedLoad
from gridproof.systems.network.model import DcLines, Flaw, NetworkSystem
from gridproof.systems.network.wind import WindFarm
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_LAYOUTS = (layouts.BUSES, layouts.BRANCHES, layouts.UNITS)


class NetworkSource(Options):
    format: Literal["matpower"]
    """The kind of file."""
    file: str
    """A case file, relative to the file that names it."""
    rating: Literal["A", "B", "C"] = "A"
    """Which of the file's three ratings of a branch to use."""
    dc_lines: bool = False
    """Whether to take in the file's DC lines."""


class LoadProfileSpec(Options):
    """Either `factors` or `levels`."""

    factors: Annotated[Any, TimedSeriesOf(fields.Field("factors", most=1000))] | None = None
    """One factor per step."""
    levels: Annotated[Any, TableOf(layouts.LEVELS)] | None = None
    """A table of factors and their durations, which run in the listed order."""
    step_h: Hours = 1.0
    """The length of a step of `factors`."""

    @model_validator(mode="after")
    def _is_one_profile(self) -> Self:
        if (self.factors is None) == (self.levels is None):
            raise ValueError("a load profile needs either 'factors' or 'levels'")
        if self.levels is not None and "step_h" in self.model_fields_set:
            raise OptionError("step_h", "'step_h' applies only to 'factors'")
        stamped_h = self.factors and self.factors.step_h
        if stamped_h and "step_h" in self.model_fields_set and not np.isclose(self.step_h, stamped_h, 1e-6, 0):
            raise OptionError("step_h", f"'step_h' is {self.step_h:g}, but the time stamps are {stamped_h:g} h apart")
        if self.build().period_h > LONGEST_PERIOD_H:
            raise ValueError(f"the longest period is {LONGEST_PERIOD_H:g} h")
        if self.build().peak_mw == 0:
            raise ValueError("every factor of the load profile is 0")
        return self

    def build(self) -> SteppedLoad:
        if self.levels is not None:
            return SteppedLoad("levels", self.levels.numbers("factor"), np.cumsum(self.levels.numbers("duration_h")))
        assert self.factors is not None
        factors, step_h = self.factors.values, self.factors.step_h or self.step_h
        return SteppedLoad("series", factors, np.arange(1.0, len(factors) + 1) * step_h, step_h)


class PredictionSpec(Prediction):
    history_mw: dict[str, Annotated[Any, SeriesOf(fields.Field("history_mw", most=MOST_MW))]]
    """By bus: its hourly load on four or more whole days, from midnight."""


class ContinuitySpec(Continuity):
    prediction: PredictionSpec | None = None
    """The risk in the next hours, given the loads just measured."""


class NetworkSpec(SystemSpec):
    """Buses, branches and units, from tables or from a case file."""

    method_options: ClassVar[Mapping[str, type[Options]]] = {"continuity": ContinuitySpec}

    source: NetworkSource | None = None
    """A case file. The three tables then add columns to its rows, by id, and change them."""
    base_mva: Annotated[float, Field(ge=1e-6, le=1e6)] | None = None
    """The base of the per-unit values in the tables."""
    buses: Annotated[Any, CaseTable(layouts.BUSES)] | None = None
    """A table of buses and their loads."""
    branches: Annotated[Any, CaseTable(layouts.BRANCHES)] | None = None
    """A table of lines and transformers."""
    units: Annotated[Any, CaseTable(layouts.UNITS)] | None = None
    """A table of generating units."""
    dc_lines: bool = False
    """Whether to take in the DC lines of the case file."""
    common_modes: Annotated[Any, TableOf(layouts.COMMON_MODES)] | None = None
    """A table of causes that take several branches or units out at once."""
    wind_farms: Annotated[Any, TableOf(layouts.WIND_FARMS)] | None = None
    """A table of wind farms."""
    wind_speeds_m_s: dict[str, Annotated[Any, SeriesOf(fields.Field("wind_speeds_m_s", most=150))]] = Field(
        default_factory=dict
    )
    """By the id of a wind farm: measured speeds, to which its Weibull distribution is fitted."""
    correlations: list[Correlation] = Field(default_factory=list)
    """Between uncertain loads and wind speeds, which are otherwise independent."""
    load_profile: LoadProfileSpec | None = None
    """Factors on every load over the period."""
    period_h: Hours | None = None
    """The period of a load without a profile; 8760 by default."""
    load_scale: Annotated[float, Field(gt=0, le=1e6)] = 1.0
    """A factor on every load."""
    scale_dispatch: bool = False
    """Whether the units' dispatch follows `load_scale` and `load_profile`. Otherwise the slack balances."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.source is not None and self.base_mva is not None:
            raise OptionError("base_mva", "the case file gives the base; leave 'base_mva' out")
        if self.source is None:
            if missing := [
                f"'{key}'" for key in ("base_mva", "buses", "branches", "units") if getattr(self, key) is None
            ]:
                raise ValueError(f"missing {', '.join(missing)}; give them, or a 'source'")
            if self.dc_lines:
                raise OptionError("dc_lines", "'dc_lines' applies only to a case file")
        if self.load_profile and self.period_h and not np.isclose(self.period_h, self._profile().period_h, 1e-9, 0):
            raise OptionError("period_h", f"the load profile lasts {self._profile().period_h:g} h")
        return self

    def build(self, node: Map, reader: Reader) -> NetworkSystem:
        base_mva, tables, case_branches, flaws = self._tables(node, reader)
        assembly, complaints = Assembly(), reader.complaints
        if self.load_profile is not None and "step_h" in self.load_profile.model_fields_set:
            reader.given_fields.append("load_profile.step_h")
        for table in tables.values():
            check_in_service(table)
        buses = assembly.buses(tables["buses"], self.load_scale)
        branches = assembly.branches(tables["branches"])
        units = assembly.units(tables["units"], self.load_scale if self.scale_dispatch else 1.0)
        dc_lines = DcLines.none()
        if "dc_lines" in tables:
            dc_lines, buses = assembly.dc_lines(tables["dc_lines"], buses, units)
        common_modes = assembly.common_modes(self.common_modes)
        farms = self._wind_farms(assembly, node, reader)
        if reader.complaints == complaints and not len(units):
            reader.complain(node.key_position("units"), "no unit is in service")
        reader.give_up_if_more_than(complaints)
        flaws_in_service = tuple(flaw for flaw in flaws if assembly.is_in_service(flaw.table, flaw.id))
        return NetworkSystem(
            base_mva,
            buses,
            branches,
            units,
            dc_lines,
            common_modes,
            tuple(farms),
            self._profile(),
            copula(self.correlations, buses.named(buses.load_sd_mw > 0), farms, node, reader),
            self.load_scale,
            self.scale_dispatch,
            rating_source(node.get("branches"), branches, self.source.rating if self.source else None, case_branches),
            (*assembly.notes, *flaw_notes(flaws_in_service)),
            switched_off(node.get("units"), tables["units"]),
            flaws_in_service,
        )

    def _wind_farms(self, assembly: Assembly, node: Map, reader: Reader) -> list[WindFarm]:
        table = self.wind_farms
        ids = [] if table is None else table.texts("id")
        for id in self.wind_speeds_m_s:
            if id not in ids:
                position = position_at(node, ["wind_speeds_m_s", id], node.position)
                reader.complain(position, f"unknown wind farm '{id}'{suggestion(id, ids)}")
        if table is None or not ids:
            return []
        return wind_farms(table, assembly.bus_of(table, "bus"), self.wind_speeds_m_s, assembly.notes)

    def _profile(self) -> SteppedLoad:
        if self.load_profile is not None:
            return self.load_profile.build()
        return SteppedLoad("constant", np.ones(1), np.array([self.period_h or HOURS_PER_YEAR]))

    def _tables(self, node: Map, reader: Reader) -> tuple[float, dict[str, "InputTable"], list[Map], list[Flaw]]:
        """The base, the finished tables, the branches as the case file has them, and its faulty values."""
        if self.source is None:
            return self.base_mva or 0.0, {layout.name: getattr(self, layout.name) for layout in _LAYOUTS}, [], []
        source = node["source"]
        name = source["file"] if isinstance(source, Map) else None
        assert isinstance(name, Text)
        case = read_case(name, self.source.rating, self.dc_lines or self.source.dc_lines, reader)
        of_case = CaseTables(case, reader.open(name).path, name.position, reader)
        tables = {layout.name: of_case.finished(layout, getattr(self, layout.name)) for layout in _LAYOUTS}
        if case.tables["dc_lines"]:
            tables["dc_lines"] = of_case.finished(layouts.DC_LINES, None)
        reader.record(Reading(of_case.path, f"{reader.subject}: source", case.how, []))
        return case.base_mva, tables, case.tables["branches"], of_case.flaws
