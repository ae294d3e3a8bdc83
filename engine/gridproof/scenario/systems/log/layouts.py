"""The tables of a log."""

from gridproof.scenario.tables.fields import Field, Layout, identifier

MOST_CUSTOMERS = 2e9

RECORDS = Layout(
    "records",
    [
        Field("start", "moment", "When supply was lost: the date, and the time unless it is apart.", quantity="start"),
        Field("start_date", "moment", "Another name for 'start'.", quantity="start"),
        Field("start_time", "time", "The time of day of the start."),
        Field("end", "moment", "When supply was back: the date, and the time unless it is apart.", quantity="end"),
        Field("end_date", "moment", "Another name for 'end'.", quantity="end"),
        Field("end_time", "time", "The time of day of the end."),
        Field("duration_min", help="How long it lasted.", quantity="duration", unit_s=60),
        Field("duration_h", help="How long it lasted.", quantity="duration", unit_s=3600),
        Field("customer_minutes", help="The minutes without supply, added up over its customers."),
        Field("customers", "whole", "The number of customers interrupted.", most=MOST_CUSTOMERS),
        Field("group", "text", "The area or feeder that it is reported under."),
        Field("group_customers", "whole", "The customers served in its group.", positive=True, most=MOST_CUSTOMERS),
        Field("cause", "text", "Its cause."),
        Field("planned", "text", "Whether it was planned."),
        Field("load_kw", help="The load lost.", quantity="energy", most=1e11),
        Field("load_mw", help="The load lost.", quantity="energy", most=1e8),
        Field("ens_kwh", help="The energy not supplied.", quantity="energy"),
        Field("ens_mwh", help="The energy not supplied.", quantity="energy"),
        Field("kva", help="The connected load interrupted."),
        Field("operations", "whole", "The reclosings of a momentary event; 1 by default.", positive=True, most=1e6),
        Field("event_id", "text", "Shared by the steps of one event."),
        Field("customer_id", "text", "The customer, or a fixed block of customers."),
    ],
    records=True,
)
GROUPS = Layout(
    "groups",
    [
        identifier(),
        Field("customers", "whole", "The customers served.", required=True, positive=True, most=MOST_CUSTOMERS),
    ],
)
