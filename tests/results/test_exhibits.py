from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import Result


def test_a_result_gathers_its_parts_in_order_and_leaves_them_unchanged():
    result = Result(period_h=24.0, indices=[], warnings=["own"])
    first, second = Exhibits(facts=[Fact("Years", 10)], warnings=["first"]), Exhibits(warnings=["second"])
    whole = result.extended(first, second)
    assert (whole.period_h, whole.facts, whole.warnings) == (24.0, first.facts, ["own", "first", "second"])
    assert (result.warnings, first.warnings) == (["own"], ["first"])
