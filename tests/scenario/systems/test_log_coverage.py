import numpy as np
import pytest

from gridproof.scenario.systems.log.coverage import coverage_warnings, unlikely_stretches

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
