"""State diagrams."""

from tests.known_answers.comparisons import step


@step("markov-peaking-unit", rel=1e-8)
def peaking_unit(case):
    def share(place):
        return case.results["state-space"].value("probability", place)

    out = share("group/out")
    return {
        "unavailability_when_needed": share("state/out_needed") / share("group/needed"),
        "conventional_forced_outage_rate": out / (out + share("state/in_service")),
    }


@step("parallel-equivalent", rel=1e-6, abs=1e-15)
def parallel_elements(case):
    result = case.results["state-space"]
    return {"failure_rate_per_yr": 8760 / result.value("MTTF"), "gamma": result.value("LOLP") / result.value("C")}


@step("series-equivalent", rel=1e-6, abs=1e-15)
def independent_series_elements(case):
    return {"failure_rate_per_yr": 8760 / case.results["state-space"].value("MTTF")}
