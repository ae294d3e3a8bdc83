"""A series that may carry its time stamps, which must then run without gap or repetition."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import GetJsonSchemaHandler
from pydantic_core import CoreSchema

from gridproof.errors import Position
from gridproof.numerics.arrays import Floats
from gridproof.scenario.nodes import Map, Seq, Text
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.scenario.tables.forms import SeriesOf
from gridproof.scenario.tables.source import SeriesSource
from gridproof.scenario.validation import validated

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_HOUR = np.timedelta64(3600, "s")


class TimedSource(SeriesSource):
    time_column: str | None = None
    """The header of a column of time stamps, which give the start and the step and must be evenly spaced."""


class TimedSeries(NamedTuple):
    values: Floats
    position: Position
    start: datetime | None = None
    step_h: float | None = None


@dataclass(frozen=True)
class TimedSeriesOf(SeriesOf):
    def _read(self, node: Text | Seq | Map, reader: Reader) -> TimedSeries:
        from gridproof.scenario.tables.reading import read_series, read_table, series_as_table

        if isinstance(node, Map) and validated(TimedSource, node, node.position, reader) is None:
            raise Reported
        if not isinstance(node, Map) or node.get("time_column") is None:
            plain = node.without("time_column") if isinstance(node, Map) else node
            return TimedSeries(read_series(plain, self.field, reader, takes_time=True), node.position)
        name = self.field.name
        layout = Layout(
            name,
            [replace(self.field, required=True), Field("time", "moment", required=True)],
            ordered=True,
            is_series=True,
            takes_time=True,
        )
        table = read_table(series_as_table(node, name), layout, reader)
        if not table.sound.all():
            raise Reported
        clock, offset_s = table.moments("time"), table.moment_parts("time").offset_s
        step_h = even_step_h(table, clock - np.nan_to_num(offset_s).astype("timedelta64[s]"), "time")
        zone = timezone(timedelta(seconds=float(offset_s[0]))) if abs(offset_s[0]) < 86_400 else None
        return TimedSeries(table.numbers(name), node.position, clock[0].item().replace(tzinfo=zone), step_h)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"anyOf": [{"type": "array", "items": {"type": "number"}}, TimedSource.model_json_schema()]}


def even_step_h(table: "InputTable", instants: NDArray[np.datetime64], name: str) -> float | None:
    """The commonest time between two rows. Any other is a fault of the later row."""
    apart_h = np.diff(instants) / _HOUR
    steps_h, counts = np.unique(apart_h[apart_h > 0], return_counts=True)
    step_h = float(steps_h[counts.argmax()]) if len(steps_h) else None

    def message(row: int) -> str:
        own_h = apart_h[row - 1]
        if own_h <= 0:
            fault = "repeats the time of the row before" if own_h == 0 else "lies before the row before"
        else:
            fault = f"comes {own_h:g} h after the row before, but the step is {step_h:g} h"
        is_one_hour_off = step_h is not None and abs(abs(own_h - step_h) - 1) < 1e-9
        if is_one_hour_off:
            return f"{fault}; if the clocks were changed, write the times in UTC or with their offsets"
        return fault

    table.complain(np.flatnonzero(apart_h != step_h) + 1, name, message)
    return step_h
