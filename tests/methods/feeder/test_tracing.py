"""A reader can tell where each ranked element is, and which data the result rests on."""

from gridproof.systems.summaries import summary_of
from tests.methods.feeder.feeders import small
from tests.methods.log.logs import fact, table
from tests.support import result_of, system_of

SPARE = {"id": "pole-top", "failure_rate_per_yr": 0.1, "mttr_h": 200, "replacement_h": 10}
SYSTEM = small(
    components=[*small()["components"], SPARE],
    load_points=[{"id": "farm", "node": "L", "customers": 1, "transformer": "pole-top"}],
    equipment=[{"id": "regulator", "node": "B", "failure_rate_per_yr": 0.02, "mttr_h": 30}],
    ties=[{"id": "T", "from": "C", "to": "L", "switching_h": 0.25}],
)


def test_each_ranked_element_has_its_place():
    ranked = table(result_of(SYSTEM, "failure-effects"), "contributions")
    places = [ranked[name][0] for name in ("section 2", "section a", "transformer farm", "equipment regulator")]
    assert places == ["1, A to B", "1, A to L", "1, at L", "1, at B"]


def test_the_summary_has_the_times_of_switching_and_replacement_and_names_the_sections():
    summary = summary_of(system_of(SYSTEM, "failure-effects"))
    assert fact(summary, "Switching time") == "0.25 to 1"
    assert table(summary, "devices")["disconnector"] == ["D2 and D3", 1, None]
    assert table(summary, "ties")["T"] == ["C (1) and L (1)", 0.25, 1, None]
    assert table(summary, "components")["pole-top"][-3:] == [200, "exponential", 10]
    assert table(summary, "own-outages") == {"equipment regulator": ["permanent fault", 0.02, 30]}
    assert {"1", "2", "3"} <= {edge.label for edge in summary.graphs[0].edges}
