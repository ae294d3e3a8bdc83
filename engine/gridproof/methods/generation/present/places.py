"""Where the risk lies: by area and by weather year."""

from collections.abc import Iterable

from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Curve, Graph, Marker, Series
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.generation.diagram import area_diagram
from gridproof.systems.generation.model import GenerationSystem


def risk_diagram(system: GenerationSystem, estimates: Iterable[Estimate]) -> list[Graph]:
    """The diagram of areas and ties, shaded by the LOLE of each area. There is none where no area is at risk."""
    values = {
        each.at.partition("/")[2]: each.value
        for each in estimates
        if (each.index, each.statistic) == ("LOLE", "mean") and each.at.startswith("area/")
    }
    if not any(values.values()):
        return []
    quantity = Axis("LOLE", printed_unit("LOLE", system.period_h))
    return area_diagram(system, values, quantity, "The hours of shortfall in each area, and the limits of the ties.")


def weather_plot(system: GenerationSystem, estimates: Iterable[Estimate]) -> list[Curve]:
    """A bar chart of LOLE by weather year, where there are several years and any risk."""
    hours = {each.at: each for each in estimates if (each.index, each.statistic) == ("LOLE", "mean")}
    years = [hours[f"weather_year/{year.id}"] for year in system.weather_years]
    if len(years) < 2 or not hours[SYSTEM].value:
        return []
    caption = "The spread between weather years is an uncertainty of its own, which more computing does not reduce."
    low = high = None
    if any(each.std_error for each in years):
        caption += " Whiskers are 95 % intervals."
        low, high = (list(ends) for ends in zip(*map(_whiskers, years), strict=True))
    places, values = [float(place) for place in range(len(years))], [each.value for each in years]
    return [
        Curve(
            "risk-by-weather-year",
            "Risk by weather year",
            caption,
            Axis("Weather year", categories=[year.id for year in system.weather_years]),
            Axis("LOLE", printed_unit("LOLE", system.period_h)),
            [Series("LOLE", places, values, "bars", low, high)],
            [Marker("Weighted mean", hours[SYSTEM].value or 0.0, "y")],
        )
    ]


def _whiskers(estimate: Estimate) -> tuple[float | None, float | None]:
    if estimate.std_error and estimate.interval:
        return estimate.interval
    return estimate.value, estimate.value
