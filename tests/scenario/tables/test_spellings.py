"""Values that differ only in spelling, in every filter, and line breaks and odd blanks in cells."""

import csv
from pathlib import Path

import pytest
from pytest import approx

import gridproof
from gridproof.spelling import twins_of
from tests.methods.log.logs import log, recorded, row
from tests.support import generation, problems_of, study, system_of

SAME = [
    ("Yes", "YES", "No"),
    ("yes", "TRUE", "no"),
    ("true", "1", "0"),
    ("Y", "y", "N"),
    ("1", "1.0", "2"),
    ("6.0", "6", "60"),
    ("Third party", "Third  party", "Wind"),
    ("Third party", "Third\nparty", "Wind"),
    ("Third party", "Third\u00a0party", "Wind"),
    ("Third party", "third-party", "Wind"),
    ("Força maior", "FORCA MAIOR", "Vento"),
    ("Força", "Forc\u0327a", "Vento"),
    ("Гроза", "ГРОЗА", "Ветер"),
]
DOUBTFUL = [
    ("1.1", "1.10", "2"),
    ("1", "01", "2"),
    ("a", "A", "b"),
    ("Third party", "Third/party", "Wind"),
    ("H.V.", "HV", "LV"),
    ("Tree", "Trees", "Wind"),
    ("Lightning", "Lightening", "Wind"),
    ("Third party", "Thrid party", "Wind"),
    ("Tree & wind", "Tree and wind", "Wind"),
    ("Storm", "St\u043erm", "Wind"),
]
DIFFERENT = [
    ("N", "NO", "SO"),
    ("1", "yes", "maybe"),
    ("-1", "1", "2"),
    ("войны", "воины", "x"),
    ("1-2", "12", "3"),
    ("1.1 kV", "11 kV", "x"),
    ("<1 kV", ">1 kV", "x"),
    ("ZoneA", "ZoneB", "Zone C"),
    ("Feeder 1", "Feeder 2", "Feeder 11"),
    ("Planned", "Unplanned", "Plan"),
    ("Wind", "Wild", "Wire"),
    ("Northeast", "Northwest", "North"),
]


def saved(*rows):
    with Path("t.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return "t.csv"


def records(values, header="Kind"):
    rows = [[f"2023-05-0{at + 1}", 60, 10**at, value] for at, value in enumerate(values)]
    return saved(["start", "duration_min", "customers", header], *rows)


def customers_taken(key, values, wanted, header="Kind", **keys):
    """Those of the rows that the filter matches, and the warnings about it."""
    table, options, system_keys = {"file": records(values, header)}, {}, {}
    if key == "where":
        table |= {"where": {header: wanted}, **keys}
    elif key == "planned_values":
        table |= {"columns": {"planned": header}, **keys}
        system_keys, options = (
            {key: wanted if isinstance(wanted, list) else [wanted]},
            {"count_only": {"planned": True}},
        )
    else:
        options = {key: {header: wanted}, **keys}
    system = log(table, "2023-05-01", "2023-05-03", customers_served=1000, **system_keys)
    method = {"type": "recorded-indices", "sustained": {"over_min": 5}, "t_med_min": 999, **options}
    results = gridproof.run(study(system, method), workers=1)
    counted = round(1000 * results["m"].value("SAIFI"))
    return (111 - counted if key == "exclude" else counted), [warning for _, warning in results.all_warnings()]


FILTERS = ["where", "exclude", "count_only"]


@pytest.mark.parametrize("key", FILTERS)
@pytest.mark.parametrize("values", SAME)
def test_a_filter_takes_other_spellings_and_says_so(key, values):
    taken, (warning,) = customers_taken(key, values, values[0])
    assert taken == 11 and f"'{key}' names '{values[0]}' in 'Kind', and also takes" in warning


@pytest.mark.parametrize("key", [*FILTERS, "planned_values"])
def test_the_advice_on_spellings_works(key):
    values = ("Força", "Forca", "Vento")
    assert customers_taken(key, values, "Força")[0] == 11
    assert customers_taken(key, values, ["Força", "Forca"]) == (11, [])
    assert customers_taken(key, values, "Força", exact_spelling=True) == (1, [])


@pytest.mark.parametrize("key", FILTERS)
def test_a_spelling_that_no_row_has_is_confirmed_by_listing_the_other(key):
    values = ("Storm", "Wind", "Ice")
    assert customers_taken(key, values, "storm")[0] == 1
    assert customers_taken(key, values, ["storm", "Storm"]) == (1, [])


@pytest.mark.parametrize("key", FILTERS)
@pytest.mark.parametrize("values", DOUBTFUL)
def test_codes_that_may_differ_are_kept_apart_with_a_warning(key, values):
    taken, (warning,) = customers_taken(key, values, values[0])
    assert taken == 1 and f"does not take '{values[1]}'" in warning


@pytest.mark.parametrize("values", DIFFERENT)
def test_different_values_draw_no_warning(values):
    assert customers_taken("exclude", values, values[0]) == (1, [])


def test_where_on_units_and_in_a_variant():
    rows = [["id", "capacity_mw", "fuel"], ["A", 1, "Gas"], ["a", 2, "GAS"], ["C", 3, "Coal"]]
    variants = {"v": {"systems": {"s": {"units": {"where": {"fuel": "Gas"}}}}}}
    scenario = gridproof.load(study(generation(saved(*rows)), {"type": "convolution"}, variants=variants))
    assert set(scenario.variants["v"].systems["s"].system.units.ids) == {"A", "a"}
    assert system_of(generation({"file": "t.csv", "where": {"id": "A"}})).units.ids == ("A",)


@pytest.mark.parametrize(
    ("field", "names"),
    [("group", ("Sâo", "Sao")), ("group", ("1", "1.0")), ("customer_id", ("F1", "f1")), ("event_id", ("E 1", "E1"))],
)
def test_names_that_join_rows_draw_a_warning_if_they_nearly_agree(field, names):
    method = {"type": "recorded-indices", "sustained": {"over_min": 5}}
    table = {"rows": [row(**{field: name}) for name in names]}
    assert "count as different" in gridproof.load(study(log(table), method)).warnings[0]
    assert not gridproof.load(study(log({**table, "exact_spelling": True}), method)).warnings


def test_a_wrapped_group_is_the_declared_one():
    path = records(["North\nEast", "North\u00a0East", "South"], "group")
    result = recorded(log(path, groups=[{"id": "North East", "customers": 100}, {"id": "South", "customers": 100}]))
    assert result.value("SAIFI", "group/North East") == 0.11


@pytest.mark.parametrize("blank", ["\n", "\r\n", " \n ", "\t", "  ", "\u00a0", "\u202f", "\u2003", "\u200b"])
@pytest.mark.parametrize("written", ["2023-05-21_9:30:00", "21/05/2023_9:30_AM", "21_May_2023_09:30"])
def test_any_blank_may_stand_in_a_date(blank, written):
    path = saved(["start", "end", "customers"], [written.replace("_", blank), "2023-05-21 11:30", 10])
    assert recorded(log(path)).value("SAIDI") == approx(0.2)


def test_two_lines_of_figures_are_not_one_number():
    path = saved(["id", "capacity_mw"], ["A", "100\n200"])
    assert "is not a number" in problems_of(study(generation(path), {"type": "convolution"}))[0]


def test_an_id_stays_as_written_and_is_found_with_plain_blanks():
    path = saved(["id", "Capacity\n(MW)"], ["Unit\n1", "1\u2007000"], ["Unit\u00a02", 5])
    units = system_of(generation({"file": path, "remove": ["Unit 2"]})).units
    assert (units.ids, units.capacity_mw.tolist()) == (("Unit\n1",), [1000])


def test_another_word_for_yes_is_doubtful_in_a_column_that_holds_more_than_yes_and_no():
    assert list(twins_of(["Yes"], ["Yes", "Y", "No", "Unknown"])) == [("Yes", [], ["Y"])]


def test_a_type_of_day_that_is_spelt_in_two_ways_is_named():
    steps = [{"day_type": name, "duration_h": 12, "load_mw": 1} for name in ("Working", "WORKING")]
    system = {**generation(), "load": {"daily_steps": steps}}
    assert "spell 'Working' and 'WORKING' alike" in problems_of(study(system, {"type": "convolution"}))[0]


@pytest.mark.parametrize("key", ["exclude", "count_only"])
@pytest.mark.parametrize(("field", "value"), [("cause", "Storm"), ("planned", "yes")])
def test_a_rule_says_so_when_it_misses_the_later_steps_of_an_event(key, field, value):
    def warnings(second_event):
        rows = [row(event_id="A", **{field: value}), row(customers=3, event_id=second_event)]
        return [each for each in recorded(log(rows), **{key: {field: value}}).warnings if "same event" in each]

    (warning,) = warnings("A")
    assert f"'{key}' does not take 1 row in which '{field}' is empty" in warning
    assert warnings("B") == []
