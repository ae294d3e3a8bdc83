"""Minimal cut sets."""

from tests.known_answers.comparisons import columns, step


@step("substation-active-failures", rel=1e-6)
def active_failures_and_stuck_breakers(case):
    listed = columns(case.results["cut-sets"])["Kind"]
    kinds = {
        "first_order": "first-order",
        "second_order": "second-order",
        "active": "active-failure",
        "stuck_breaker": "stuck-breaker",
    }
    return {name: {"events": listed.count(kind)} for name, kind in kinds.items()}
