"""Millions of log rows from a CSV file to their report."""

import json
import os
import tempfile
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks.measuring import SHARED, Figure, command_cost

ANEEL = SHARED / "data/interruption-logs/aneel-acre-2024-01.csv"
ANEEL_COLUMNS = {
    "start": "DatInicioInterrupcao",
    "end": "DatFimInterrupcao",
    "customers": "NumUnidadeConsumidora",
    "group": "IdeConjuntoUnidadeConsumidora",
    "group_customers": "NumConsumidorConjunto",
}
_BATCH = 500_000


def write_log(path, rows):
    """Six years of a large utility, as a European spreadsheet saves them: day first, semicolons, decimal commas."""
    random = np.random.default_rng(0)
    with path.open("wb") as file:
        for first in range(0, rows, _BATCH):
            start_s = 1_546_300_800 + random.integers(0, 6 * 365 * 86_400, _BATCH)
            end_s = start_s + random.lognormal(8, 1.2, _BATCH).astype(np.int64)
            group = random.integers(0, 500, _BATCH)
            batch = {
                "order": first + np.arange(_BATCH),
                "start": pl.Series(1000 * start_s).cast(pl.Datetime("ms")).dt.strftime("%d/%m/%Y %H:%M:%S"),
                "end": pl.Series(1000 * end_s).cast(pl.Datetime("ms")).dt.strftime("%d/%m/%Y %H:%M:%S"),
                "customers": random.integers(0, 400, _BATCH),
                "load_kw": random.integers(0, 9000, _BATCH) / 10,
                "group": group,
                "group_customers": 10_000 + group,
                "cause": pl.Series(["Wind", "Trees and vegetation", "Equipment"]).gather(random.integers(0, 3, _BATCH)),
                "planned": random.random(_BATCH) < 0.1,
                "code": random.integers(0, 7, _BATCH),
            }
            pl.DataFrame(batch).write_csv(file, separator=";", decimal_comma=True, include_header=first == 0)


def write_wide_log(path, rows):
    """The rows of a regulator's file of 18 columns that begin and end in its month, repeated over other months."""
    header, *lines = ANEEL.read_bytes().splitlines(keepends=True)
    lines = [line for line in lines if line.count(b"2024-01-") == 2]
    with path.open("wb") as file:
        file.write(header)
        for copy in range(-(-rows // len(lines))):
            month = b"%d-%02d-" % (2019 + copy % 6, (1, 3, 5, 7, 8, 10, 12)[copy % 7])
            file.write(b"".join(lines).replace(b"2024-01-", month))


def cost(folder, rows, write=write_log, columns=None, code="code"):
    write(folder / "log.csv", rows)
    records = {"file": "log.csv", "columns": columns or {}}
    system = {"type": "log", "period": {"from": "2024-01-01", "to": "2024-12-31"}, "records": records}
    method = {"type": "recorded-indices", "system": "log", "sustained": {"over_min": 3}, "exclude": {code: 6}}
    scenario = folder / "log.yaml"
    scenario.write_text(json.dumps({"format": 1, "title": "Log", "systems": {"log": system}, "methods": {"m": method}}))
    before = os.times()
    seconds, peak_mb = command_cost("run", scenario, "--out", folder / "out", "--format", "html", "--no-cache")
    after = os.times()
    return seconds, after.children_user + after.children_system - before.children_user - before.children_system, peak_mb


def measure():
    with tempfile.TemporaryDirectory() as folder:
        (_, short_s, _), (wall_s, long_s, peak_mb) = (cost(Path(folder), rows) for rows in (1_000_000, 5_000_000))
        yield Figure("size of five million rows", Path(folder, "log.csv").stat().st_size / 1e6, "MB")
    yield Figure("five million rows, from the file to the HTML report", wall_s, "s", at_most=30)
    yield Figure("  processor time", long_s, "s")
    yield Figure("  peak memory", peak_mb, "MB", at_most=3000)
    yield Figure("  times the processor time of one million", long_s / short_s, at_most=5.5)
    if ANEEL.is_file():
        with tempfile.TemporaryDirectory() as folder:
            wall_s, _, peak_mb = cost(Path(folder), 5_000_000, write_wide_log, ANEEL_COLUMNS, "IdeMotivoInterrupcao")
            size_mb = Path(folder, "log.csv").stat().st_size / 1e6
        yield Figure(f"five million rows of 18 columns, {size_mb:.0f} MB", wall_s, "s", at_most=30)
        yield Figure("  peak memory", peak_mb, "MB", at_most=3000)
