"""The result of sequential Monte Carlo, with its facts, tables, plots and remarks in the order of the report."""

from collections.abc import Iterator

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.present.places import risk_diagram, weather_plot
from gridproof.methods.generation.present.sharing import sharing_facts, sharing_warnings
from gridproof.methods.generation.present.tie_flows import benefit_table, sampled_flows
from gridproof.methods.generation.present.timing import timing_exhibits
from gridproof.methods.generation.segments import timeline_of
from gridproof.methods.generation.sequential.kept_years import KeptYears
from gridproof.methods.generation.sequential.options import Sequential
from gridproof.methods.generation.sequential.present.assumptions import assumptions, step_warnings
from gridproof.methods.generation.sequential.present.distributions import distributions
from gridproof.methods.generation.sequential.present.missed_losses import warning_on_seldom_drawn, warnings_on_years
from gridproof.methods.generation.sequential.present.steps import step_exhibits
from gridproof.methods.generation.sequential.study import SequentialStudy
from gridproof.methods.generation.sequential.tie_benefit import TieBenefit
from gridproof.methods.generation.sequential.yearly_indices import wanted_statistics
from gridproof.methods.monte_carlo.present.precision import convergence_plot, run_facts, run_warnings
from gridproof.methods.monte_carlo.present.yearly import thin_tail_warnings
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import Estimate, Result
from gridproof.systems.generation.model import GenerationSystem


def present(system: GenerationSystem, options: Sequential, study: SequentialStudy, indices: list[Estimate]) -> Result:
    run, kept = study.runs.system, study.kept
    return Result(
        period_h=system.period_h,
        seed=options.seed,
        indices=indices,
        facts=[
            *run_facts(run),
            Fact("Clock", options.clock),
            Fact("Events observed", kept.event_count),
            *sharing_facts(system, options),
        ],
        distributions=list(distributions(system, kept, indices)),
        curves=[*convergence_plot(run, system.period_h), *weather_plot(system, indices)],
        graphs=risk_diagram(system, indices),
        assumptions=list(assumptions(system, options)),
        warnings=list(_warnings(system, options, study)),
    ).extended(_ties(system, options, study.ties), _when_load_is_lost(system, kept))


def _warnings(system: GenerationSystem, options: Sequential, study: SequentialStudy) -> Iterator[str]:
    yield from warnings_on_years(study.missed)
    if study.seldom_drawn:
        yield warning_on_seldom_drawn(study.seldom_drawn, study.at_stake_mwh)
    yield from run_warnings(study.runs.system)
    yield from thin_tail_warnings(wanted_statistics(options), study.kept.years)
    yield from sharing_warnings(system, options)
    yield from step_warnings(system, options)


def _ties(system: GenerationSystem, options: Sequential, benefit: TieBenefit | None) -> Exhibits:
    if benefit is not None:
        return Exhibits(
            facts=[Fact("Years run again for the ties", benefit.years)],
            tables=[benefit_table(benefit.indices, system.period_h)],
        ).extended(sampled_flows(system, benefit.flow_histogram))
    if options.tie_years:
        return Exhibits(assumptions=["No tie is in use, so 'tie_years' has no effect."])
    return Exhibits()


def _when_load_is_lost(system: GenerationSystem, kept: KeptYears) -> Exhibits:
    """The risk by month and hour of the day, and step by step."""
    shown = system.cases[adequacy.widest_case(system)]
    timeline = timeline_of(system, shown, every_step=kept.by_segment is not None)
    assert timeline.total is not None
    timing, steps = timing_exhibits(timeline.total, kept.timing()), step_exhibits(system, timeline, kept)
    return Exhibits(tables=[*timing.tables, *steps.tables], curves=[*steps.curves, *timing.curves], grids=timing.grids)
