"""The tables of a feeder system."""

from gridproof.numerics.durations import DISTRIBUTIONS
from gridproof.scenario.outages import OUTAGE_FIELDS
from gridproof.scenario.tables.fields import Field, Layout, identifier
from gridproof.systems.feeder.model import DEVICE_TYPES

EXTERNAL = "EXTERNAL"
LONGEST_H = 1e6


def _hours(name: str, help: str, required: bool = False, quantity: str | None = None) -> Field:
    return Field(name, help=help, required=required, positive=True, most=LONGEST_H, quantity=quantity)


def _outage_hours(name: str, help: str) -> Field:
    """A time that may be 0 where the outage never occurs."""
    return Field(name, help=help, most=LONGEST_H)


FAILURE_FIELDS = (
    *OUTAGE_FIELDS,
    Field("failure_rate_per_km_yr", help="Permanent faults per km and year.", quantity="failure"),
    _outage_hours("replacement_h", "The mean time to put in a spare, used with 'restoration: replacement'."),
    Field(
        "repair_distribution",
        "text",
        "The distribution of repair times; exponential by default.",
        choices=DISTRIBUTIONS,
    ),
    _outage_hours("repair_sd_h", "The standard deviation of a lognormal, Weibull or gamma repair time."),
    Field("temporary_rate_per_yr", help="Faults per year that vanish once cleared.", quantity="temporary"),
    Field("temporary_rate_per_km_yr", help="Temporary faults per km and year.", quantity="temporary"),
    Field("planned_rate_per_yr", help="Outages for planned work per year.", quantity="planned"),
    Field("planned_rate_per_km_yr", help="Outages for planned work per km and year.", quantity="planned"),
    _outage_hours("planned_h", "How long planned work lasts."),
)
_COMPONENT = Field("component", "text", "The id of its type in 'components', in place of failure data of its own.")

COMPONENTS = Layout("components", [identifier(), *FAILURE_FIELDS], may_be_empty=True)
SECTIONS = Layout(
    "sections",
    [
        identifier(),
        Field("from", "text", "The node at one end.", required=True),
        Field("to", "text", "The node at the other end.", required=True),
        Field("length_km", help="The length, which a rate per km needs.", most=1e5),
        Field("feeder", "text", "The feeder that it belongs to; by default that of the section above it."),
        Field("parallel", "text", "For sections between the same two nodes: 'phases' of one bank, or 'redundant'."),
        _COMPONENT,
        *FAILURE_FIELDS,
    ],
)
EQUIPMENT = Layout(
    "equipment",
    [identifier(), Field("node", "text", "Where it stands.", required=True), _COMPONENT, *FAILURE_FIELDS],
    may_be_empty=True,
)
DEVICES = Layout(
    "devices",
    [
        identifier(),
        Field("type", "text", "Breakers, reclosers and fuses clear faults.", required=True, choices=DEVICE_TYPES),
        Field("section", "text", "The section that carries it.", required=True),
        Field("end", "text", "The end of that section.", required=True, choices=("from", "to")),
        _hours("switching_h", "From the fault until those restored by opening it have supply.", required=True),
        Field("clearing_probability", "share", "The chance that it clears a fault below it; 1 by default."),
        _hours(
            "reset_h", "The time to close it, or renew the fuse, after a temporary fault; 'switching_h' by default."
        ),
        Field("fuse_saving", "flag", "Whether a recloser trips before the fuses below it blow."),
    ],
    may_be_empty=True,
)
LOAD_POINTS = Layout(
    "load_points",
    [
        identifier(),
        Field("node", "text", "Where it is connected.", required=True),
        Field("customers", "whole", "The number of its customers.", required=True, most=1e9),
        Field("average_kw", help="The average load, which energy indices need.", most=1e9),
        Field("peak_kw", help="The peak load.", most=1e9),
        Field("feeder", "text", "The feeder that it is reported under; by default that of its node."),
        Field("customer_type", "text", "Chooses its damage function."),
        Field("transformer", "text", "The id in 'components' of its own transformer."),
    ],
)
TIES = Layout(
    "ties",
    [
        identifier(),
        Field("from", "text", "The node at one end.", required=True),
        Field("to", "text", f"The node at the other end, or {EXTERNAL} for a supply from outside.", required=True),
        _hours("switching_h", "From the fault until those restored through it have supply.", required=True),
        Field("transfer_probability", "share", "The chance that a transfer works; 1 by default."),
        Field("capacity_kw", help="The most load that it can take over; unlimited by default."),
    ],
    may_be_empty=True,
)
DAMAGE = Layout(
    "damage",
    [
        Field("customer_type", "text", "Whom it applies to; if empty, all without a function of their own."),
        _hours("duration_h", "The duration of an interruption.", quantity="duration"),
        _hours("duration_min", "The duration of an interruption.", quantity="duration"),
        Field("cost_per_kw", help="What interrupting one kW for that long costs.", required=True, positive=True),
    ],
    may_be_empty=True,
)
