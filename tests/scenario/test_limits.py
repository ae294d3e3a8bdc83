"""A stated limit is the last size that is taken, and not the first that is refused."""

import json
from pathlib import Path

import pytest

import gridproof
from gridproof.errors import Position
from gridproof.methods.network.components import failing, list_states
from gridproof.runner.presenting import check_fits_pdf
from gridproof.scenario import files, variants, yaml_reader
from gridproof.scenario.nodes import from_python
from gridproof.scenario.tables import delimited
from tests.methods.log.logs import log, row
from tests.methods.markov.test_state_space import markov
from tests.methods.scheme.test_cut_sets import blocks, branch, network
from tests.methods.supply_chain.test_allocation import CABLE, chain
from tests.scenario.systems.test_feeder import line
from tests.support import example_path, generation, problems_of, study

EXACT = {"type": "convolution"}
UNIT = {"id": "G", "capacity_mw": 10, "mttf_h": 900, "mttr_h": 100}
LOAD = {"constant_mw": 5}


def small(**sections):
    return study(generation([UNIT], LOAD), EXACT, **sections)


def saved(name, content):
    Path(name).write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
    return name


def includes_side_by_side(count):
    return saved("s.yaml", small(include=[saved(f"{number}.yaml", "{}") for number in range(count)]))


def includes_in_a_chain(count):
    for number in range(1, count + 1):
        saved(f"{number}.yaml", {"include": f"{number + 1}.yaml"} if number < count else {})
    return saved("s.yaml", small(include="1.yaml"))


def includes_of_a_mapping(count):
    return small(include=[saved(f"{number}.yaml", "{}") for number in range(count)])


def files_of_a_template(count):
    parts = [saved(f"{number}.html", "") for number in range(count)]
    return small(outputs={"template": saved("house.html", "".join(f'{{% include "{part}" %}}' for part in parts))})


def variants_and_points(count):
    sweep = {"vary": "systems.s.load_add_mw", "values": list(range(1, count))}
    return small(variants={"low": {"systems": {"s": {"load_scale": 0.9}}}}, sweeps={"more": sweep})


def columns(count):
    spare = count - 1
    header = ",".join(["capacity_mw", *(f"x{number}" for number in range(spare))])
    return study(generation(saved("units.csv", f"{header}\n10{',1' * spare}\n"), LOAD), EXACT)


def period_h(hours):
    return study(generation([UNIT], {**LOAD, "period_h": hours}), EXACT)


def years(count):
    return study(generation([UNIT], LOAD), {"type": "sequential", "years": count})


def samples(count):
    return study(generation([UNIT], LOAD), {"type": "state-sampling", "samples": count})


def units(count):
    return study(generation([{**UNIT, "count": count - 1}, {**UNIT, "id": "H"}], LOAD), EXACT)


def capacity_levels(count):
    """Units of 1, 2, 4, ... MW and one for the rest reach every whole number of MW below `count`."""
    sizes_mw = [2**power for power in range(count.bit_length() - 1)]
    sizes_mw.append(count - 1 - sum(sizes_mw))
    return study(generation([{**UNIT, "id": at, "capacity_mw": mw} for at, mw in enumerate(sizes_mw)], LOAD), EXACT)


def states_of_a_unit(count):
    states = [{"unit": "G", "state": at, "capacity_mw": at / 10, "probability": 1 / count} for at in range(count)]
    return study(generation([{"id": "G", "capacity_mw": 10}], LOAD, unit_states=states), EXACT)


def load_factors(count):
    factors = [{"factor": 1 + number / 10_000} for number in range(count)]
    return study(generation([UNIT], LOAD, load_uncertainty=factors), EXACT)


def areas(method, is_ring=False):
    def scenario(count):
        ends = [(at, (at + 1) % count) for at in range(count if is_ring else count - 1)]
        system = {
            "type": "generation",
            "areas": {f"A{at}": {"load": LOAD} for at in range(count)},
            "units": [{**UNIT, "id": at, "area": f"A{at}"} for at in range(count)],
            "ties": [{"id": at, "from": f"A{at}", "to": f"A{to}", "capacity_mw": 5} for at, to in ends],
        }
        return study(system, method)

    return scenario


def reduction(algorithm, **keys):
    return areas({"type": "area-reduction", "algorithm": algorithm}, **keys)


def states_of_a_diagram(count):
    states = [{"id": at, "failed": at == 1} for at in range(count)]
    transitions = [{"from": at, "to": (at + 1) % count, "mean_time_h": 10} for at in range(count)]
    return study(markov(states, transitions), {"type": "state-space"})


def times(count):
    return study(markov(), {"type": "state-space", "times_h": list(range(1, count + 1))})


def components(count):
    parts = (branch(at, at or "S", at + 1, rate=0.001) for at in range(count))
    return study(network(*parts, loads=[count]), {"type": "cut-sets"})


def load_points(count):
    nodes = [f"N{at}" for at in range(count)]
    return study(network(*(branch(f"to {node}", "S", node) for node in nodes), loads=nodes), {"type": "cut-sets"})


def copies(count):
    return study(chain({**CABLE, "max_copies": count}), {"type": "redundancy", "objective": "reliability"})


def stages(count):
    rows = [{**CABLE, "id": at, "max_copies": 1} for at in range(count)]
    return study(chain(*rows), {"type": "redundancy", "objective": "reliability"})


def minutes_of_an_interruption(minutes):
    return study(log([row(minutes=minutes)]), {"type": "recorded-indices", "sustained": {"over_min": 5}})


LIMITS = {
    "includes side by side": (includes_side_by_side, 200, "more than 200 included files"),
    "includes in a chain": (includes_in_a_chain, 200, "more than 200 included files"),
    "includes of a mapping": (includes_of_a_mapping, 200, "more than 200 included files"),
    "files of a template": (files_of_a_template, 200, "at most 200 files"),
    "period": (period_h, 10**7, "period_h"),
    "years": (years, 10**8, "years"),
    "samples": (samples, 10**13, "samples"),
    "units": (units, 100_000, "a system may have at most"),
    "capacity levels": (capacity_levels, 10**7, "000 levels"),
    "states of a unit": (states_of_a_unit, 50, "from 2 to 50"),
    "load factors": (load_factors, 2000, "2000"),
    "areas": (areas({"type": "state-sampling", "samples": 100}), 1000, "1000"),
    "areas for series": (reduction("series"), 200, "200"),
    "areas for chord": (reduction("chord"), 60, "60"),
    "areas in a mesh": (reduction("series", is_ring=True), 14, "14"),
    "states of a diagram": (states_of_a_diagram, 1024, "at most 1024 states"),
    "times": (times, 200, "at most 200 times"),
    "components": (components, 2000, "at most 2000 rows"),
    "load points": (load_points, 500, "at most 500 rows"),
    "copies": (copies, 20, "at most 20"),
    "stages": (stages, 500, "500"),
    "length of an interruption": (minutes_of_an_interruption, 730 * 24 * 60, "more than 730 days"),
}


@pytest.mark.parametrize(("scenario", "limit", "message"), LIMITS.values(), ids=LIMITS)
def test_the_limit_is_taken_and_one_more_is_refused(scenario, limit, message):
    gridproof.load(scenario(limit))
    assert any(message in problem for problem in problems_of(scenario(limit + 1)))


@pytest.mark.parametrize(
    ("scenario", "module", "name", "message"),
    [
        (variants_and_points, variants, "MOST_VARIANTS", "more than 5 variants"),
        (columns, delimited, "MOST_COLUMNS", "more than 5 columns"),
    ],
)
def test_a_limit_that_takes_long_to_reach_holds_when_it_is_lowered(monkeypatch, scenario, module, name, message):
    monkeypatch.setattr(module, name, 5)
    gridproof.load(scenario(5))
    assert any(message in problem for problem in problems_of(scenario(6)))


@pytest.mark.slow
def test_a_pdf_takes_898_input_files():
    def with_files(count):
        """The scenario file, and a table of units for each of the other systems."""
        scenario = small()
        for at in range(count - 1):
            scenario["systems"][f"s{at}"] = generation(saved(f"{at}.csv", "capacity_mw\n10\n"), LOAD)
        return gridproof.load(scenario)

    check_fits_pdf(with_files(898))
    with pytest.raises(gridproof.ScenarioError, match="at most 898 files"):
        check_fits_pdf(with_files(899))


def test_a_hundred_levels_of_nesting_are_read():
    nested = json.loads("[" * 99 + "1" + "]" * 99)
    assert from_python({"title": nested}).position == Position("scenario")
    assert not any("nested" in problem for problem in problems_of(saved("s.yaml", small(title=nested))))


@pytest.mark.parametrize(("module", "name"), [(files, "MOST_BYTES"), (yaml_reader, "MOST_CHARACTERS")])
def test_a_file_may_be_as_long_as_the_limit(monkeypatch, module, name):
    text = json.dumps(small())
    monkeypatch.setattr(module, name, len(text))
    gridproof.load(saved("s.yaml", text))
    assert problems_of(saved("s.yaml", text + "\n"))


@pytest.mark.parametrize("mean_h", [3, 7, 9, 13.5, 49, 93, 107])
def test_rounding_does_not_carry_a_spread_past_its_limit(mean_h):
    def with_sd(share):
        unit = {**UNIT, "mttr_h": mean_h, "repair_distribution": "normal", "repair_sd_h": round(share * mean_h, 9)}
        return study(generation([unit], LOAD), EXACT)

    gridproof.load(with_sd(0.8))
    assert "0.8 times the mean" in problems_of(with_sd(0.8001))[0]


def test_rounding_does_not_carry_the_spread_of_a_feeders_repair_time_past_its_limit():
    def with_sd(sd_h):
        system = line(failure_rate_per_yr=1, mttr_h=29, repair_distribution="weibull", repair_sd_h=sd_h)
        return study(system, {"type": "failure-effects"})

    gridproof.load(with_sd(0.29))
    assert "from 0.01 to 10 times" in problems_of(with_sd(0.2899))[0]


@pytest.mark.parametrize("repair_h", [3, 7, 9, 10, 13.5, 49, 93, 107])
def test_a_component_of_a_scheme_may_be_out_for_a_fifth_of_the_time(repair_h):
    def with_time_to_failure(factor):
        outage = {"failure_rate_per_yr": None, "mttf_h": factor * repair_h, "mttr_h": repair_h}
        return study(blocks("a", "a", a=outage), {"type": "cut-sets"})

    gridproof.load(with_time_to_failure(4))
    assert "20 %" in problems_of(with_time_to_failure(3.999))[0]


def test_an_enumeration_may_have_as_many_states_as_the_limit():
    components = failing(next(iter(gridproof.load(example_path("six-bus")).systems.values())))
    count = 1 + len(components.outages.unavailability)
    assert sum(len(each.probability) for each in list_states(components, 1, 0.0, count)) == count
    assert list_states(components, 1, 0.0, count - 1) is None
