"""The indices, statistics and distributions of simulated years."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import Runs
from gridproof.methods.generation.notes import NO_EVENTS
from gridproof.methods.generation.segments import Timeline
from gridproof.methods.generation.sequential.kept_years import KeptYears
from gridproof.methods.generation.sequential.state.accumulators import QUANTITIES, device_indices
from gridproof.methods.generation.sequential.years import OF_AREAS
from gridproof.methods.monte_carlo import yearly
from gridproof.methods.monte_carlo.simulation import SimulatedYears
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import Axis, Column, Curve, Distribution, Exhibits, Marker, Series, Table
from gridproof.results.result import SYSTEM, Estimate, undefined
from gridproof.systems.generation.model import Demand, GenerationSystem

MEASURED = QUANTITIES[:-1]
DERIVED = ("C", "G", "LOLP", "EPNS", "NEUE", "ASAI")
OF_SYSTEM = (*dict.fromkeys([*adequacy.INDICES, *MEASURED]), "CAIDI", "EVENT_DEPTH", "LOSS_FREE_YEARS")
OF_AREA = ("C", "G", "SAIFI", "EENS", "LOLE", "LOLF", "SAIDI", "NEUE", "LOLP", "EPNS", "SAIFI_RISES")
_ALWAYS_WITH_STATISTICS = ("SAIFI", "EENS", "LOLE", "LOLF")
_DEPEND_ON_THE_CLOCK = (
    "LOLF",
    "SAIFI",
    "SAIFI_RISES",
    "CAIDI",
    "EVENT_DURATION",
    "EVENT_DEPTH",
    "LONGEST_EVENT",
    "LOL_DAYS",
    "PEAK_SHORTFALL",
    "LOSS_FREE_YEARS",
)
_MOST_AREAS_PLOTTED = 3
_MOST_STEPS_LISTED = 200


def wanted_statistics(options: SimulatedYears) -> dict[str, list[str]]:
    return yearly.wanted_statistics(options, _ALWAYS_WITH_STATISTICS)


def largest(system: GenerationSystem, demand: Demand) -> dict[str, float]:
    """The most that each index can be in a year, for the bounds where no loss is seen."""
    period_h = max(case.year.length_h for case in system.cases)
    energy_mwh = (demand.energy_mwh or 0.0) if len(system.cases) == 1 else demand.peak_mw * period_h
    offset_h = system.start.hour + system.start.minute / 60 if system.start else 0.0
    return {
        **dict.fromkeys(device_indices(system), energy_mwh),
        **dict.fromkeys(("LOLE", "SAIDI", "LONGEST_EVENT", "UNREPAID_HOURS"), period_h),
        **dict.fromkeys(("LOLE_DAILY_PEAK", "LOL_DAYS"), float(np.ceil((offset_h + period_h) / 24 - 1e-9))),
        **dict.fromkeys(("LOLF", "SAIFI", "SAIFI_RISES"), adequacy.most_events(system)),
        "EENS": energy_mwh,
        "PEAK_SHORTFALL": demand.peak_mw,
    }


def indices(
    system: GenerationSystem, options: SimulatedYears, runs: Runs, history: KeptYears, step_h: float
) -> list[Estimate]:
    """`step_h` is how often the states were read; 0 for continuously."""
    demand, run = system.demand(), runs.system
    most, years = largest(system, demand), run.moments.count
    means = adequacy.with_derived(
        demand,
        *(run.mean(index, most[index]) for index in (*MEASURED, *device_indices(system))),
        run.ratio("EVENT_DURATION", "LOLE", "LOLF", NO_EVENTS, largest=most["LOLE"]),
        run.ratio("EVENT_DEPTH", "event_depths", "LOLF", NO_EVENTS, largest=most["PEAK_SHORTFALL"]),
        run.ratio("CAIDI", "SAIDI", "SAIFI", NO_EVENTS, largest=most["SAIDI"]),
        yearly.share_of_years("LOSS_FREE_YEARS", int(np.sum(history.ordered("LOLE") == 0)), years),
    )
    found = _with_statistics(_on_clock(means, step_h), demand, most, history, wanted_statistics(options))
    asked = {index: names for index, names in yearly.wanted_statistics(options, ()).items() if index in OF_AREA}
    wanted = asked | {"EENS": list(dict.fromkeys(["p95", *asked.get("EENS", [])]))}
    for area, at in enumerate(adequacy.area_places(system)):
        demand, run = system.demand(area), runs.at(at)
        own = most | {"EENS": largest(system, demand)["EENS"]}
        means = adequacy.with_derived(demand, *(run.mean(index, own[index], at=at) for index in OF_AREAS))
        found += _with_statistics(
            _on_clock({index: means[index] for index in OF_AREA}, step_h), demand, own, history, wanted
        )
    return found + adequacy.weather_indices(
        system, lambda index, cases, at: runs.at(SYSTEM, cases).mean(index, most[index], at=at)
    )


def recounted(system: GenerationSystem, runs: Runs, history: KeptYears, estimate: Estimate) -> Estimate:
    """CAIDI or a statistic of SAIFI, with every rise in the share shed counted in place of the events."""
    run, most = runs.at(estimate.at), largest(system, system.demand())
    if estimate.index == "CAIDI":
        return run.ratio("CAIDI", "SAIDI", "SAIFI_RISES", NO_EVENTS, estimate.at, largest=most["SAIDI"])
    mean = run.mean("SAIFI", most["SAIFI_RISES"], "SAIFI_RISES", estimate.at)
    if estimate.statistic == "mean":
        return mean
    ordered = history.ordered("SAIFI_RISES", estimate.at)
    return yearly.yearly_statistics(mean, ordered, [estimate.statistic], most["SAIFI_RISES"])[0]


def _on_clock(means: dict[str, Estimate], step_h: float) -> dict[str, Estimate]:
    basis = f"states read every {step_h:g} h" if step_h else None
    return {
        index: replace(mean, basis=basis) if index in _DEPEND_ON_THE_CLOCK else mean for index, mean in means.items()
    }


def _with_statistics(
    means: dict[str, Estimate], demand: Demand, most: dict[str, float], history: KeptYears, wanted: dict[str, list[str]]
) -> list[Estimate]:
    found, derivations = list(means.values()), adequacy.derivations(demand)
    for index, names in wanted.items():
        mean = means[index]
        if mean.value is None:
            found += [undefined(index, mean.note or "", mean.at, name) for name in names]
            continue
        source, factor, offset = derivations.get(index, (index, 1.0, 0.0))
        ordered = (offset + factor * history.ordered(source, mean.at))[:: 1 if factor > 0 else -1]
        found += yearly.yearly_statistics(mean, ordered, names, offset or factor * most[source])
    return found


def distributions(system: GenerationSystem, history: KeptYears, estimates: list[Estimate]) -> Iterator[Distribution]:
    means = {(each.index, each.at): each.value for each in estimates if each.statistic == "mean"}
    for index, label in (("EENS", "Energy not supplied"), ("LOLE", "Time with loss of load"), ("SAIFI", "SAIFI")):
        yield from yearly.yearly_distribution(index, label, history.ordered(index), system.period_h)
    for index, axis, tally in (
        ("EVENT_DURATION", Axis("Duration", "h"), history.durations_h),
        ("EVENT_DEPTH", Axis("Depth", "MW"), history.depths_mw),
    ):
        values, counts = tally.seen()
        if len(values) > 1:
            markers = [Marker("Mean", mean) for mean in [means[index, SYSTEM]] if mean is not None]
            id, title = f"event-{axis.label.lower()}", f"{axis.label} of an event"
            yield distribution(id, title, axis, "events", values, counts, markers)
    worst = sorted(adequacy.area_places(system), key=lambda at: -(means["EENS", at] or 0.0))[:_MOST_AREAS_PLOTTED]
    for at in worst:
        for each in yearly.yearly_distribution(
            "EENS", "Energy not supplied", history.ordered("EENS", at), system.period_h
        ):
            yield replace(each, id=f"{each.id}-{at}", title=f"{each.title}, in {at.replace('/', ' ', 1)}")


def step_exhibits(system: GenerationSystem, timeline: Timeline, history: KeptYears) -> Exhibits:
    """Step by step, where there is one period to show."""
    if history.by_segment is None or not history.by_segment.any():
        return Exhibits()
    hours, energy_mwh, *changes_mwh = history.by_segment / history.years
    stored_mwh = np.maximum(np.cumsum(changes_mwh[0]) + sum(store.initial_mwh for store in system.storage), 0.0)
    levels = {"Stored at the end": stored_mwh} if system.storage else {}
    levels |= {"Owed at the end": np.maximum(np.round(np.cumsum(changes_mwh[1]), 9), 0.0)} if system.shifting else {}
    rows = np.sort(np.argsort(-energy_mwh, kind="stable")[:_MOST_STEPS_LISTED])
    columns = [
        Column("From", (timeline.ends_h - timeline.durations_h)[rows].tolist(), "h", 9),
        Column("LOLP", (hours / timeline.durations_h)[rows].tolist(), digits=3),
        Column("EENS", energy_mwh[rows].tolist(), "MWh", 3),
        *(Column(name, mwh[rows].tolist(), "MWh", 3) for name, mwh in levels.items()),
    ]
    title = "Risk by step" if len(rows) == len(hours) else f"The {len(rows)} steps of highest EENS"
    table = Table("risk-by-step", title, columns, "Means over the simulated years, with sampling error.", excerpt=[])
    return Exhibits(tables=[table], curves=_stored_plot(timeline, stored_mwh) if system.storage else [])


def _stored_plot(timeline: Timeline, stored_mwh: np.ndarray) -> list[Curve]:
    if len(stored_mwh) < 3 or not np.ptp(stored_mwh):
        return []
    firsts = np.unique(np.linspace(0, len(stored_mwh), 366, endpoint=False).astype(np.int64))
    lowest = (
        ""
        if len(firsts) == len(stored_mwh)
        else f" Each point is the lowest of about {len(stored_mwh) / len(firsts):.0f} steps."
    )
    series = Series("Stored", timeline.ends_h[firsts].tolist(), np.minimum.reduceat(stored_mwh, firsts).tolist())
    caption = f"The energy in all stores, as a mean over the simulated years. It dips where storage is needed.{lowest}"
    return [Curve("stored-energy", "Stored energy", caption, Axis("Time", "h"), Axis("Stored energy", "MWh"), [series])]
