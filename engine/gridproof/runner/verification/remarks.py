"""What `verify` tells a reviewer about the software behind a report, and about what has changed in it since."""

from collections.abc import Iterator

from gridproof.results.study import Results
from gridproof.runner.code_digest import code_digest
from gridproof.runner.verification.numbers import NumberFindings
from gridproof.runner.verification.releases import ClaimedRelease
from gridproof.version import __version__
from gridproof.wording import counted, listed

_SHOWN_DIGITS_OF_HASH = 12
_MOST_ITEMS_NAMED = 6


def on_versions(origin: ClaimedRelease, stated: Results, recomputed: Results) -> Iterator[str]:
    if origin.maker == "this code":
        yield f"The report was made with this version of gridproof, {__version__}, and with the very same code."
    elif origin.version == __version__:
        their_code, our_code = (code[:_SHOWN_DIGITS_OF_HASH] for code in (stated.provenance.code or "", code_digest()))
        yield (
            f"The report says that gridproof {__version__} made it, but with other code ({their_code or 'unnamed'}) "
            f"than is installed here ({our_code})."
        )
    else:
        yield f"The report was made with another version of gridproof, {origin.version[:40]}; this is {__version__}."
    theirs, ours = stated.provenance.libraries, recomputed.provenance.libraries
    if others := [f"{name} {theirs.get(name)} (here {ours[name]})" for name in ours if theirs.get(name) != ours[name]]:
        yield f"It was computed with {listed(others)}."


def on_later_changes(findings: NumberFindings, stated: Results, recomputed: Results) -> Iterator[str]:
    """None of these counts against the report."""
    if items := list(dict.fromkeys(mismatch.item for mismatch in findings.added)):
        yield f"This release gives what the report's did not: {listed(items, _MOST_ITEMS_NAMED)}."
    if findings.reworded:
        yield (
            "The wording of titles, notes, assumptions and warnings is not vouched for. It differs from this "
            f"release's in {counted(len(findings.reworded), 'place')}."
        )
    warnings = [warning for warning in recomputed.all_warnings() if warning not in stated.all_warnings()]
    if warnings:
        yield (
            f"This release gives {counted(len(warnings), 'warning')} that the report lacks, or words otherwise. "
            "Read the warnings of the recomputed study."
        )
