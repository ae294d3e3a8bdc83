import numpy as np
import pytest

import gridproof
from gridproof.numerics.labels import Labels
from gridproof.scenario.systems.log.coverage import coverage_warnings, unlikely_stretches
from gridproof.systems.log.model import day_of
from tests.methods.log.logs import log, row
from tests.support import study

YEAR = np.arange(365)


def without(days, *stretches):
    for first, length in stretches:
        days = days[(days < first) | (days >= first + length)]
    return days


@pytest.mark.parametrize(
    ("days", "stretches"),
    [
        (YEAR, [(100, 7)]),
        (YEAR, [(31, 28), (181, 31), (243, 30)]),
        (YEAR[YEAR % 7 < 5], [(33, 30)]),
        (YEAR, [(start, 18) for start in range(12, 330, 30)]),
        (YEAR[::3], [(151, 32)]),
        (YEAR[::7], [(92, 90)]),
        (YEAR[::7], [(92, 34)]),
    ],
)
def test_a_missing_stretch_is_found(days, stretches):
    assert unlikely_stretches(without(days, *stretches)) == stretches


def test_the_warning_gives_the_dates():
    (warning,) = coverage_warnings(without(YEAR, (31, 28)), 0, 364)
    assert "from 1970-02-01 to 1970-02-28 (28 days)" in warning


def share_of_warnings(daily_chance, days_of_a_storm=1):
    random = np.random.default_rng(1)
    warned = 0
    for _ in range(300):
        starts = YEAR[random.random(365) < daily_chance]
        days = np.unique(starts[:, None] + np.arange(days_of_a_storm))
        warned += len(days) > 0 and bool(unlikely_stretches(days))
    return warned / 300


@pytest.mark.parametrize("chance", [0.01, 0.03, 0.1, 0.3, 0.6, 0.9])
def test_a_complete_log_hardly_ever_draws_the_warning(chance):
    assert share_of_warnings(chance) <= 0.02


@pytest.mark.parametrize("chance", [0.01, 0.03, 0.1])
def test_nor_does_one_whose_records_come_in_storms(chance):
    assert share_of_warnings(chance, days_of_a_storm=3) <= 0.05


def seasonal_logs(events_per_day, years):
    """The busiest day has nine times the rate of the calmest, at a random time of the year."""
    random, days = np.random.default_rng(1), np.arange(365 * years)
    for _ in range(200):
        wave = np.cos(2 * np.pi * (days / 365 + random.random()))
        yield np.flatnonzero(random.poisson(events_per_day * (1 + 0.8 * wave)))


@pytest.mark.parametrize(("events_per_day", "years"), [(0.3, 1), (0.6, 1), (0.1, 3), (0.3, 3)])
def test_a_calm_season_is_seldom_taken_for_a_gap(events_per_day, years):
    logs = list(seasonal_logs(events_per_day, years))
    assert sum(any(coverage_warnings(days, 0, 365 * years - 1)) for days in logs) <= 0.06 * len(logs)


@pytest.mark.parametrize("years", [1, 3])
def test_a_month_that_a_busy_log_lacks_is_found_in_any_season(years):
    for days in seasonal_logs(4, years):
        assert any(start <= 150 < start + length for start, length in unlikely_stretches(without(days, (150, 30))))
        assert "run only from" in next(coverage_warnings(without(days, (0, 30)), 0, 365 * years - 1))


def test_other_years_tell_a_missing_summer_from_a_calm_one():
    days = np.arange(4 * 365)
    calm_summers = days[(days % 365 < 120) | (days % 365 >= 270) | (days % 15 == 0)]
    assert not any(coverage_warnings(calm_summers, 0, 4 * 365 - 1))
    assert unlikely_stretches(without(calm_summers, (136, 119))) == [(136, 119)]


def warnings_of_groups(*days):
    codes = np.repeat(np.arange(1, len(days) + 1), list(map(len, days)))
    names = ("", *(f"F{at}" for at in range(len(days))))
    return list(coverage_warnings(np.concatenate(days), 0, 364, Labels(names, codes)))


@pytest.mark.parametrize(
    ("stretch", "dates"),
    [
        ((0, 31), "1970-01-01 to 1970-01-31"),
        ((59, 31), "1970-03-01 to 1970-03-31"),
        ((334, 31), "1970-12-01 to 1970-12-31"),
    ],
)
def test_a_month_that_one_group_lacks_is_found(stretch, dates):
    usual = YEAR[YEAR % 3 != 2]
    (warning,) = warnings_of_groups(YEAR, without(np.union1d(usual, [31, 58, 90, 333]), stretch), YEAR[::2])
    assert f"No record begins in group 'F1' from {dates}, although" in warning


def test_a_month_that_all_groups_lack_is_named_once():
    (warning,) = warnings_of_groups(*[without(YEAR, (59, 31))] * 3)
    assert "group" not in warning


def test_the_groups_of_a_study_are_judged():
    days = {"North": YEAR, "South": without(YEAR, (59, 31))}
    rows = [row(str(day_of(day)), group=group) for group in days for day in days[group].tolist()]
    method = {"type": "recorded-indices", "sustained": {"over_min": 3}}
    system = gridproof.load(study(log(rows, "1970-01-01", "1970-12-31"), method)).systems["s"]
    assert any("in group 'South' from 1970-03-01 to 1970-03-31" in each for each in system.warnings)


@pytest.mark.parametrize(("chance", "swing", "days_of_a_storm"), [(0.3, 0, 1), (0.3, 0.8, 1), (0.03, 0, 3)])
def test_many_complete_groups_hardly_ever_draw_the_warning(chance, swing, days_of_a_storm):
    random = np.random.default_rng(1)
    daily_chance = chance * (1 + swing * np.cos(2 * np.pi * YEAR / 365))

    def group():
        return np.unique(YEAR[random.random(365) < daily_chance][:, None] + np.arange(days_of_a_storm))

    logs = [warnings_of_groups(*(group() for _ in range(20))) for _ in range(100)]
    assert sum(any("in group" in warning for warning in each) for each in logs) <= 5
