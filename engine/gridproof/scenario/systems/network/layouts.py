"""The tables of a network."""

from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.outages import OUTAGE_FIELDS
from gridproof.scenario.systems.service import IN_SERVICE
from gridproof.scenario.tables.fields import LARGEST, Field, Layout, identifier


def _signed(name: str, help: str, most: float = MOST_MW, required: bool = False) -> Field:
    return Field(name, help=help, least=-most, most=most, required=required)


def _voltage(name: str, help: str) -> Field:
    return Field(name, help=help, positive=True, most=10)


_BUS = Field("bus", "text", "The id of its bus.", required=True)
_ENDS = (
    Field("from", "text", "The id of the bus at which it starts.", required=True),
    Field("to", "text", "The id of the bus at which it ends.", required=True),
)

BUSES = Layout(
    "buses",
    [
        identifier(),
        Field("type", "text", "By default pv where there are units, else pq.", choices=("pq", "pv", "slack")),
        _signed("load_mw", "The active load; a negative one is an infeed."),
        _signed("load_mvar", "The reactive load."),
        Field("load_sd_mw", help="The standard deviation of a normally distributed active load.", most=MOST_MW),
        _signed("shunt_mw", "The active power that the shunt draws at 1 pu."),
        _signed("shunt_mvar", "The reactive power that the shunt feeds in at 1 pu; negative for a reactor."),
        _voltage("voltage_pu", "The set-point of a pv or slack bus, and the starting value of any other."),
        _signed("angle_deg", "The angle of a slack bus, and the starting value of any other.", 1e4),
        _voltage("voltage_min_pu", "The lowest voltage allowed."),
        _voltage("voltage_max_pu", "The highest voltage allowed."),
        Field("customers", "whole", "The number of customers."),
        _signed("priority", "Under `shedding: priority`, load with a higher number is kept longer.", LARGEST),
        Field("shedding_cost_per_mwh", help="The value of lost load, for `shedding: cost`.", positive=True),
        _signed("x", "Its place in the diagram, from left to right.", LARGEST),
        _signed("y", "Its place in the diagram, from bottom to top.", LARGEST),
        IN_SERVICE,
    ],
)
BRANCHES = Layout(
    "branches",
    [
        identifier(required=False),
        *_ENDS,
        _signed("r_pu", "The series resistance.", 1e6),
        _signed("x_pu", "The series reactance.", 1e6),
        _signed("b_pu", "The total charging susceptance.", 1e6),
        Field("tap", help="The ratio of a transformer at its from end; 1 by default.", positive=True, most=10),
        _signed("shift_deg", "The phase shift at its from end; a positive one delays.", 360),
        Field("rating_mva", help="The limit on its flow; none if empty.", positive=True, most=10 * MOST_MW),
        _signed("angle_min_deg", "The least angle across it, in an optimal power flow.", 360),
        _signed("angle_max_deg", "The greatest angle across it, in an optimal power flow.", 360),
        IN_SERVICE,
        *OUTAGE_FIELDS,
    ],
    may_be_empty=True,
    named_by=("from", "to"),
)
UNITS = Layout(
    "units",
    [
        identifier(),
        _BUS,
        _signed("capacity_mw", "The greatest output.", required=True),
        Field("count", "whole", "The number of equal, independent units, each with this row's data.", most=1000),
        _signed("minimum_mw", "The least output, in an optimal power flow; 0 by default."),
        _signed("dispatch_mw", "The output in a power flow. It is not needed at a slack bus."),
        _signed("dispatch_mvar", "The reactive output of a unit at a pq bus; 0 by default."),
        _signed("q_min_mvar", "The least reactive output; no limit if empty.", 10 * MOST_MW),
        _signed("q_max_mvar", "The greatest reactive output; no limit if empty.", 10 * MOST_MW),
        _signed("cost_per_h", "The cost of running at all.", LARGEST),
        _signed("cost_per_mwh", "The cost that grows with the output.", LARGEST),
        _signed("cost_per_mw2h", "The cost that grows with the square of the output.", LARGEST),
        Field("cost_points", "text", "A convex cost curve as pairs of MW and cost per hour: '0 0; 50 900; 80 1700'."),
        IN_SERVICE,
        *OUTAGE_FIELDS,
    ],
)
DC_LINES = Layout(
    "dc_lines",
    [
        identifier(),
        *_ENDS,
        *(_signed(name, "") for name in ("flow_mw", "loss_mw", "loss_share")),
        *(_signed(name, "", 10 * MOST_MW) for name in ("minimum_mw", "maximum_mw")),
        *(_signed(f"{end}_q_{side}_mvar", "", 10 * MOST_MW) for end in ("from", "to") for side in ("min", "max")),
        *(_voltage(f"{end}_voltage_pu", "") for end in ("from", "to")),
        *(_signed(name, "", LARGEST) for name in ("cost_per_h", "cost_per_mwh", "cost_per_mw2h")),
        Field("cost_points", "text"),
        IN_SERVICE,
    ],
    may_be_empty=True,
)
COMMON_MODES = Layout(
    "common_modes",
    [
        identifier(),
        Field("branches", "text", "The ids of the branches that it takes out, with commas between them."),
        Field("units", "text", "The ids of the units that it takes out, with commas between them."),
        *OUTAGE_FIELDS,
    ],
    may_be_empty=True,
)
WIND_FARMS = Layout(
    "wind_farms",
    [
        identifier(),
        _BUS,
        Field("capacity_mw", help="The output at rated speed.", required=True, most=MOST_MW),
        Field("weibull_shape", help="The Weibull shape of the wind speed.", least=0.5, most=20),
        Field("weibull_scale_m_s", help="The Weibull scale of the wind speed.", least=0.1, most=100),
        Field("cut_in_m_s", help="The speed at which the output begins.", required=True, most=200),
        Field("rated_m_s", help="The speed at which it reaches the capacity.", required=True, most=200),
        Field("cut_out_m_s", help="The speed at which the turbines stop.", required=True, most=200),
        Field("curve", "text", "How the output rises; linear by default.", choices=("linear", "quadratic", "cubic")),
    ],
    may_be_empty=True,
)
LEVELS = Layout(
    "levels",
    [
        Field("factor", help="The factor on every load at this level.", required=True, most=1000),
        Field("duration_h", help="How long the level lasts.", required=True, least=1e-4),
    ],
)
