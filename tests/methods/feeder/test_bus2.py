import csv

import pytest
from pytest import approx

import gridproof
from tests.support import DATA, ROOT


def rows(name):
    with (DATA / f"rbts-bus2/{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("case", "ABCDEF")
def test_every_feeder_and_load_point_has_its_recomputed_value(case):
    study = ROOT / f"tests/known_answers/worked/feeder/rbts-bus2-case{case}/study.yaml"
    result = gridproof.run(study, workers=1)["failure-effects"]
    expected = {}
    for row in (row for row in rows("recomputed_load_points") if row["case"] == case):
        at = f"load_point/{row['load_point']}"
        expected |= {("SAIFI", at): row["lambda_per_year"], ("SAIDI", at): row["U_h_per_year"]}
    for row in (row for row in rows("recomputed_indices") if row["case"] == case and row["scope"] != "system"):
        at = f"feeder/{row['scope']}"
        expected |= {("SAIFI", at): row["SAIFI"], ("SAIDI", at): row["SAIDI_h"], ("EENS", at): row["ENS_MWh"]}
    assert len(expected) == 2 * 22 + 3 * 4
    assert [result.value(*key) for key in expected] == approx([float(value) for value in expected.values()], rel=1e-7)
