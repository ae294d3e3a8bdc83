"""What the report says of the counting of momentary events."""

from collections.abc import Iterator

from gridproof.methods.log.reclosings import MomentaryEvents
from gridproof.wording import counted

LOCKOUTS_LEFT_OUT = "MAIFI_E leaves out the reclosings that end in lockout"
SEQUENCES_BY_CUSTOMER = "In MAIFI_E, the reclosings of one customer within five minutes are one event"
_NOTABLE_SHARE = 0.01
"""In a long log, a few momentary and sustained rows have as many customers and close times by chance."""


def assumptions(events: MomentaryEvents) -> Iterator[str]:
    if events.locked_out:
        yield (
            f"{LOCKOUTS_LEFT_OUT} ({counted(round(events.locked_out), 'customer')}), which is a sustained interruption "
            "of the same customers within five minutes. MAIFI counts every recorded operation."
        )
    if events.repeated:
        yield f"{SEQUENCES_BY_CUSTOMER}."


def warnings(events: MomentaryEvents) -> Iterator[str]:
    if events.unclear > _NOTABLE_SHARE * events.customers:
        yield (
            f"MAIFI_E may be too high by up to {100 * events.unclear / events.customers:.0f} % of its value. A "
            "sustained interruption follows some reclosings within five minutes, and the records do not say whether "
            "it is of the same customers. Give each block of customers its own rows, with a 'customer_id'."
        )
