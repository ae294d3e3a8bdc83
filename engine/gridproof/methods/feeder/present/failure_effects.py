"""The tables, plots and remarks of the method `failure-effects`, in the order of the report."""

import numpy as np

from gridproof.methods.feeder.contributions import contributions
from gridproof.methods.feeder.effects import Effects
from gridproof.methods.feeder.expected import ExpectedSums
from gridproof.methods.feeder.indices import FeederIndices
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.places import Places
from gridproof.methods.feeder.present.assumptions import failure_effects_assumptions
from gridproof.methods.feeder.present.contributions import load_point_table, ranking
from gridproof.methods.feeder.present.supply import supply_exhibits
from gridproof.methods.feeder.present.warnings import data_warnings
from gridproof.methods.feeder.supply import BulkSupply
from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Exhibits, Graph
from gridproof.systems.feeder.diagram import diagram


def present_failure_effects(
    places: Places,
    options: Counting,
    effects: Effects,
    sums: ExpectedSums,
    indices: FeederIndices,
    bulk: BulkSupply | None,
) -> Exhibits:
    system = places.system
    supply_h = (bulk and bulk.hours.value) or 0.0
    return Exhibits(
        graphs=_diagram(places, sums.by_zone["hours"] + supply_h, sums.by_place["SAIDI"]),
        assumptions=list(failure_effects_assumptions(system, options, bulk)),
        warnings=list(data_warnings(system, effects, options)),
    ).extended(
        supply_exhibits(places, options, indices, bulk),
        ranking(system, contributions(system, effects, sums.by_step)),
        Exhibits(tables=[load_point_table(system, sums.by_zone["count"], sums.by_zone["hours"])]),
    )


def _diagram(places: Places, outage_h: Floats, saidi_h: Floats) -> list[Graph]:
    """The network shaded by the hours of each zone. If it is too large, the feeders with most SAIDI are drawn."""
    worst_first = np.argsort(-saidi_h[1 : places.first_load_point], kind="stable").tolist()
    return diagram(places.system, outage_h, [places.system.feeders[feeder] for feeder in worst_first])
