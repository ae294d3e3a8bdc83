"""What differs between two sets of results is sorted into numbers, wording and what one of them lacks."""

import pytest

from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Fact, Series, Table
from gridproof.results.mismatches import Owner
from gridproof.results.mismatches.exhibits import exhibit_mismatches


def kinds(stated, recomputed):
    return [each.kind for each in exhibit_mismatches(Owner("method", "m", "base"), stated, recomputed, 1e-9)]


def table(names, values, title="Worst"):
    return Exhibits(tables=[Table("worst", title, [Column("Bus", list(names)), Column("EENS", values, "MWh")])])


def bars(names, values):
    series = Series("EENS", [float(place) for place in range(len(values))], values, "stack")
    return Exhibits(curves=[Curve("worst", "Worst", "", Axis("Bus", categories=list(names)), Axis("EENS"), [series])])


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        (table("abc", [3.0, 2.0, 2.0 + 1e-15]), []),
        (table("acb", [3.0, 2.0, 2.0]), []),
        (table("bca", [2.0, 2.0, 3.0]), ["wording"]),
        (table("abc", [3.0, 2.0, 2.0], title="Other words"), ["wording"]),
        (table("bac", [3.0, 2.0, 2.0]), ["value"]),
        (table("abd", [3.0, 2.0, 2.0]), ["value"]),
        (table("ab", [3.0, 2.0]), ["value", "value"]),
        (Exhibits(), ["absent"]),
    ],
)
def test_equal_rows_may_change_places_but_no_name_may_get_another_value(stated, expected):
    assert kinds(stated, table("abc", [3.0, 2.0, 2.0])) == expected


def test_a_chart_of_the_largest_may_end_on_another_of_equal_values():
    recomputed = bars("abc", [3.0, 2.0, 1.0])
    assert kinds(bars("abd", [3.0, 2.0, 1.0]), recomputed) == ["wording"]
    assert kinds(bars("dbc", [3.0, 2.0, 1.0]), recomputed) == ["value"]
    assert "value" in kinds(bars("abd", [3.0, 2.0, 0.5]), recomputed)


@pytest.mark.parametrize(
    ("phrase", "kind"),
    [("78 MW of wind, by EENS", "wording"), ("79 MW of wind, by EENS", "value"), ("78 MW", "value")],
)
def test_a_phrase_may_gain_a_clause_but_keeps_its_figures(phrase, kind):
    recomputed = Exhibits(facts=[Fact("For", "78 MW of wind, by EENS, with 100 % in the north")])
    assert kinds(Exhibits(facts=[Fact("For", phrase)]), recomputed) == [kind]
