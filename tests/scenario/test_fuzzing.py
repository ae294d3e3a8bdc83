"""Damaged inputs are read or refused, and never end in a traceback. GRIDPROOF_FUZZ_ROUNDS sets a longer pass."""

import io
import os
import random
import re
import shutil
import zipfile
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import pytest
import xlsxwriter

import gridproof
from gridproof.runner.examples import examples
from tests.methods.feeder.feeders import random_feeder
from tests.methods.log.logs import log
from tests.scenario.importers.test_matpower import CASE
from tests.support import ROOT, generation, study

ROUNDS = int(os.environ.get("GRIDPROOF_FUZZ_ROUNDS", 12))
VALUES = [
    *("", "0", "-1", "1", "2", "0.5", "1e15", "1e308", "1e-29", "1e-320", "nan", "inf", "9" * 30, "1,234", "5%", "x"),
    *(
        "null",
        "true",
        "٣",
        "²",
        "2024-02-30",
        "03/04/24",
        "24:00",
        "0001-01-01",
        "2023-10-29 03:30",
        "^a$",
        "*",
        "Total",
    ),
]
MARKS = [*",;\t\"'\r\n:-[]{}()&*!|>%#=/\\", "\0", "\ufeff", "\u2028", "<<: ", "sep=", "...", "[]", "{}"]
LOG = """start;end;customers;load_kw;group;group_customers;cause;planned;event_id;customer_id;code
25/03/2023 10:00;25/03/2023 11:30;10;1,5;A;60;Wind;no;1;a;0
25/03/2023 11:30;25/03/2023 12:00;4;2;A;60;Wind;no;1;b;0
29/10/2023 02:00;29/10/2023 05:00;7;3,25;B;40;"Trees; tall";yes;2;c;6
"""


def damaged(text, pick):
    """A few words replaced, marks put in, or stretches dropped or repeated."""
    for _ in range(pick.choice([1, 1, 1, 2, 4])):
        word = pick.choice(list(re.finditer(r"[\w.]+|$", text)))
        at, length = pick.randrange(len(text) + 1), pick.choice([1, 5, 40])
        text = pick.choice(
            [
                *[text[: word.start()] + pick.choice(VALUES) + text[word.end() :]] * 4,
                *[text[:at] + pick.choice(MARKS) + text[at:]] * 2,
                text[:at] + text[at + length :],
                text[: at + length] + text[at:],
                text[:at],
            ]
        )
    return text


def saved(text, pick):
    content = text.encode(pick.choice(["utf-8"] * 4 + ["utf-16", "cp1250"]), errors="replace")
    at = pick.randrange(len(content) + 1)
    return content[:at] + pick.randbytes(1) + content[at:] if pick.random() < 0.1 else content


def survives(action):
    with suppress(gridproof.ScenarioError, gridproof.ComputationError):
        action()


def run(system, **method):
    survives(lambda: gridproof.run(study(system, method), workers=1).to_json())


def run_log(path, pick):
    keys = {"time_zone": "Europe/Bucharest", "steps": "still-out", "unusable_rows": "allow", "customers_served": None}
    system = log(path, **{key: value for key, value in keys.items() if pick.random() < 0.6})
    run(system, type="recorded-indices", sustained={"over_min": 3}, exclude={"code": 6})


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_a_damaged_text_table(write, seed):
    pick = random.Random(seed)
    run_log(write("log.csv", saved(damaged(LOG, pick), pick)), pick)
    units = "id,capacity_mw,count,mttf_h,mttr_h\nG1,100,1,950,50\nG2,60.5,2,450,50\n"
    load = {"series_mw": {"file": write("l.csv", saved(damaged("mw\n90\n80.5\n100\n", pick), pick)), "column": "mw"}}
    survives(
        lambda: gridproof.load(
            study(generation(write("u.csv", saved(damaged(units, pick), pick)), load), {"type": "convolution"})
        )
    )


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_a_damaged_workbook(write, seed):
    pick, packed = random.Random(seed), io.BytesIO()
    with xlsxwriter.Workbook(packed, {"default_date_format": "dd/mm/yy hh:mm"}) as book:
        book.set_properties({"created": datetime(2023, 1, 1)})
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["start", "duration_min", "customers", "code"])
        sheet.write_row(1, 0, [datetime(2023, 5, 1, 10), 90, "=1+1", 6])
    chosen = pick.choice(["sheet1.xml"] * 5 + ["workbook.xml", "sharedStrings.xml", "styles.xml", "workbook.xml.rels"])
    with zipfile.ZipFile(packed) as source, zipfile.ZipFile("log.xlsx", "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            text = source.read(name).decode()
            target.writestr(zipfile.ZipInfo(name), damaged(text, pick) if name.endswith(chosen) else text, 8)
    run_log("log.xlsx", pick)
    content = bytearray(packed.getvalue())
    content[pick.randrange(len(content))] = pick.randrange(256)
    run_log(write("log.xlsx", bytes(content)), pick)


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_a_feeder_with_a_wrong_cell(seed):
    pick, system = random.Random(seed), random_feeder(seed % 5)
    system["damage"] = [{"duration_h": 1, "cost_per_kw": 3}, {"duration_h": 2, "cost_per_kw": 5}]
    row = pick.choice(pick.choice([rows for rows in system.values() if rows and isinstance(rows[0], dict)]))
    row[pick.choice(list(row))] = pick.choice([*VALUES[:9], *VALUES, "N1", "S1", "s0"])
    run(system, type="failure-effects")


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_a_damaged_scenario(tmp_path, seed):
    pick = random.Random(seed)
    name = sorted(examples())[seed % len(examples())]
    path = Path(shutil.copytree(ROOT / "scenarios" / name, tmp_path / name), f"{name}.yaml")
    path.write_bytes(saved(damaged(re.sub(r"(?m)^#.*\n", "", path.read_text(encoding="utf-8")), pick), pick))
    survives(lambda: gridproof.load(path))


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_a_damaged_matpower_case(write, seed):
    pick = random.Random(seed)
    survives(lambda: load_case(write("case.m", saved(damaged(CASE, pick), pick))))


def load_case(path):
    return gridproof.load(
        study({"type": "network", "source": {"format": "matpower", "file": path}}, {"type": "power-flow"})
    )


def test_the_samples_are_sound_before_they_are_damaged(write):
    assert load_case(write("case.m", CASE)).systems
    method = {"type": "recorded-indices", "sustained": {"over_min": 3}, "exclude": {"code": 6}}
    assert gridproof.run(study(log(write("log.csv", LOG)), method), workers=1)["m"].value("SAIFI") == 0.14
