"""The changes between two runs, as text or as Markdown for a pull request."""

import re
from collections.abc import Iterator

from gridproof.report.numbers import DASH, show, signed
from gridproof.report.plain_text import aligned
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.changes import Changes, Flip, Move
from gridproof.results.checks import CheckOutcome
from gridproof.results.result import SYSTEM, Estimate
from gridproof.results.study import qualified
from gridproof.wording import counted

_Table = tuple[str, list[str], list[list[str]]]


def describe_changes(changes: Changes, markdown: bool, most_rows: int | None) -> str:
    lines = [_headline(changes)]
    if changes.versions[0] != changes.versions[1]:
        lines.append(f"The runs were made with gridproof {changes.versions[0]} and {changes.versions[1]}.")
    lines = [_escaped(line) for line in lines] if markdown else lines
    for title, headers, rows in (table for table in _tables(changes) if table[2]):
        shown = rows[:most_rows]
        lines += (
            ["", f"### {title}", "", *_markdown_table(headers, shown)]
            if markdown
            else ["", title, *aligned(headers, shown)]
        )
        if len(shown) < len(rows):
            lines += ["", f"And {counted(len(rows) - len(shown), 'more row')}; --all lists them."]
    return "\n".join(lines)


def _headline(changes: Changes) -> str:
    if not changes:
        return "No difference: the inputs, the indices and the verdicts are the same."
    beyond = sum(move.exceeds_sampling_error is not False for move in changes.moves)
    moved = f"{counted(len(changes.moves), 'index', 'indices')} moved"
    moved += f" ({len(changes.moves) - beyond} within sampling error)" * (beyond < len(changes.moves))
    return (
        f"{counted(len(changes.inputs), 'input')} changed, {moved}, {counted(len(changes.flips), 'verdict')} changed."
    )


def _tables(changes: Changes) -> Iterator[_Table]:
    yield "Verdicts", ["Check", "Method", "Before", "After"], [_flip(flip) for flip in changes.flips]
    yield "Inputs", ["File", "Change"], [[path, change] for path, change in changes.inputs.items()]
    yield "Methods", ["Method", "Change"], [[qualified(*key), change] for key, change in changes.methods.items()]
    yield (
        "Left out of the indices",
        ["Method", "Before", "After"],
        [
            [qualified(*key), *("; ".join(each) or "nothing" for each in pair)]
            for key, pair in changes.exclusions.items()
        ],
    )
    yield (
        "Indices",
        ["Method", "Index", "Before", "After", "Change", "Sampling error"],
        [_move(move) for move in changes.moves],
    )
    yield "New warnings", ["About", "Warning"], [list(warning) for warning in changes.new_warnings]


def _flip(flip: Flip) -> list[str]:
    def verdict(check: CheckOutcome | None) -> str:
        return "no such check" if check is None else check.verdict + " (not required)" * (not check.required)

    check = flip.after or flip.before
    assert check is not None
    place = f" at {check.at}" * (check.at != SYSTEM and check.at not in check.name)
    return [check.name + place, qualified(check.method, check.variant), verdict(flip.before), verdict(flip.after)]


def _move(move: Move) -> list[str]:
    estimate, change = move.estimate, move.change
    name = (
        estimate.index
        + f" {estimate.statistic}" * (estimate.statistic != "mean")
        + f" at {estimate.at}" * (estimate.at != SYSTEM)
    )
    words = DASH if change is None else signed(float(f"{change:.3g}"))
    known = estimate.index in CATALOGUE
    if change is not None and move.before and move.before.value and not (known and CATALOGUE[estimate.index].near_one):
        words += f" ({signed(float(f'{100 * change / abs(move.before.value):.3g}'))} %)"
    sampling = {None: "none: not sampled" if change is not None else DASH, True: "exceeded", False: "not exceeded"}[
        move.exceeds_sampling_error
    ]
    values = [_value(each, period_h) for each, period_h in zip((move.before, move.after), move.periods_h, strict=True)]
    return [qualified(move.method, move.variant), name, *values, words, sampling]


def _value(estimate: Estimate | None, period_h: float | None) -> str:
    if estimate is None or estimate.value is None:
        return DASH
    if estimate.index not in CATALOGUE:  # From a later version.
        return f"{estimate.value:g} {estimate.unit}"
    return f"{show(estimate).plain} {printed_unit(estimate.index, period_h, estimate.statistic)}".strip()


def _markdown_table(headers: list[str], rows: list[list[str]]) -> list[str]:
    return [
        f"| {' | '.join(row)} |"
        for row in [headers, ["---"] * len(headers), *([_escaped(cell) for cell in row] for row in rows)]
    ]


def _escaped(text: str) -> str:
    """A name can then neither break the table, nor become a link, a picture, a formula or a mention."""
    return re.sub(r"[\\`*\[\]<>|#!~$&]|(?<!\w)_|_(?!\w)", r"\\\g<0>", " ".join(text.split())).replace("@", "@\u200b")
