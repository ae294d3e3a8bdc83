"""Each correction to feeders and schemes concerns the studies that it changes, and not their sound twins."""

import pytest

import gridproof
from gridproof.runner.corrections.feeders import CORRECTIONS
from tests.methods.feeder.feeders import small
from tests.methods.feeder.test_restoration import side_branch
from tests.methods.feeder.test_supply_rules import STATION, THREE, scenario
from tests.methods.scheme.test_cut_sets import MAIN, network
from tests.methods.scheme.test_switches import switch, tie, two_lines
from tests.scenario.systems.test_feeder_protection import FLICKERING, device, feeder
from tests.support import corrections_of, generation, study

EFFECTS, CUTS = {"type": "failure-effects"}, {"type": "cut-sets"}
AUTOMATIC = [tie("a", switching="automatic"), tie("b", switching="automatic")]


def stacked(recloser_id):
    return feeder(FLICKERING, [device("CB", "breaker"), device(recloser_id, "recloser")], "A")


@pytest.mark.parametrize(
    ("name", "changed", "unchanged"),
    [
        ("ties-beside-the-fault", study(side_branch(2), EFFECTS), study(side_branch(0.1), EFFECTS)),
        ("ties-beside-the-fault", scenario(side_branch(2), EFFECTS, {}), scenario(small(), EFFECTS, {})),
        ("devices-ordered-by-name", study(stacked("AR"), EFFECTS), study(stacked("R"), EFFECTS)),
        ("supply-under-the-threshold", scenario(STATION, CUTS, THREE), scenario(STATION, CUTS, {})),
        (
            "supply-under-the-threshold",
            scenario(small(), EFFECTS | THREE, THREE),
            scenario(generation(), {"type": "convolution"}, THREE),
        ),
        (
            "times-of-closed-switches",
            study(two_lines(switch("SW", "A", "y", 0.05), switching_h=1), CUTS),
            study(two_lines(switch("SW", "A", "y", 1), switching_h=1), CUTS),
        ),
        (
            "automatic-transfer-called-manual",
            study(network(MAIN, *AUTOMATIC, tie("c", 0.5)), CUTS),
            study(network(MAIN, *AUTOMATIC), CUTS),
        ),
    ],
)
def test_a_correction_concerns_the_studies_that_it_changes(name, changed, unchanged):
    assert corrections_of(changed, "feeders") == {name}
    assert not corrections_of(unchanged, "feeders")


@pytest.mark.parametrize("rate_per_yr", [30, 100])
def test_the_refusal_of_more_hours_than_a_year_is_found_by_its_pattern(rate_per_yr):
    (pattern,) = [each.refusal for each in CORRECTIONS if each.refusal]
    system = small(components=[{"id": "line", "failure_rate_per_yr": rate_per_yr, "mttr_h": 100}])
    with pytest.raises(gridproof.ScenarioError, match=pattern):
        gridproof.run(study(system, EFFECTS), workers=1)
