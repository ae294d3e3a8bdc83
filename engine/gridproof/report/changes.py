"""The changes between two runs, as text or as Markdown for a pull request."""

import re
from collections import Counter
from collections.abc import Iterator

from gridproof.report.numbers import DASH, show, signed
from gridproof.report.plain_text import aligned
from gridproof.report.verdicts import condition_in, unit_of
from gridproof.results.catalogue import CATALOGUE, HEADLINE, printed_unit
from gridproof.results.changes import Change, Changes, Move
from gridproof.results.check_changes import EDITS, CheckPair, Edit
from gridproof.results.checks import CheckOutcome, Standard
from gridproof.results.result import SYSTEM, Estimate
from gridproof.results.study import Results, qualified
from gridproof.wording import counted

_Table = tuple[str, list[str], list[list[str]]]
_NO_CHECK = "no such check"
_MAIN_INDICES = (*HEADLINE, "LOLE", "SAIDI")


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
        return "No difference: the inputs, the indices, the checks and the verdicts are the same."
    beyond = sum(move.exceeds_sampling_error is not False for move in changes.moves)
    moved = f"{counted(len(changes.moves), 'index', 'indices')} moved"
    if beyond < len(changes.moves):
        moved += f" ({len(changes.moves) - beyond} within sampling error)"
    verdicts = counted(len(changes.verdicts), "verdict")
    headline = f"{counted(len(changes.inputs), 'input')} changed, {moved}, {verdicts} changed."
    if not changes.checks:
        return headline
    counts = Counter(edit for pair in changes.checks for edit in pair.edits)
    edits = ", ".join(f"{edit} ({counts[edit]})" for edit in EDITS if edit in counts)
    return f"{headline} {counted(len(changes.checks), 'check')} changed: {edits}."


def _tables(changes: Changes) -> Iterator[_Table]:
    yield "Verdicts", ["Check", "Method", "Before", "After"], [_verdicts(pair) for pair in changes.verdicts]
    yield (
        "Checks",
        ["Check", "Method", "Change", "Before", "After"],
        [_edited_check(pair, changes.runs) for pair in changes.checks],
    )
    yield "Inputs", ["File", "Change"], [[path, change] for path, change in changes.inputs.items()]
    yield (
        "Methods",
        ["Method", "Change", "Main indices"],
        [_lone_method(key, change, changes.runs) for key, change in changes.methods.items()],
    )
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


def _check_and_method(check: CheckOutcome) -> list[str]:
    name = check.name if check.at == SYSTEM or check.at in check.name else f"{check.name} at {check.at}"
    return [name, qualified(check.method, check.variant)]


def _verdicts(pair: CheckPair) -> list[str]:
    def verdict(check: CheckOutcome | None) -> str:
        if check is None:
            return _NO_CHECK
        return check.verdict if check.required else f"{check.verdict} (not required)"

    return [*_check_and_method(pair.check), verdict(pair.before), verdict(pair.after)]


def _edited_check(pair: CheckPair, runs: tuple[Results, Results]) -> list[str]:
    edits = pair.edits
    terms = [_terms(check, run, edits) for check, run in zip((pair.before, pair.after), runs, strict=True)]
    return [*_check_and_method(pair.check), ", ".join(edits), *terms]


def _terms(check: CheckOutcome | None, run: Results, edits: list[Edit]) -> str:
    """What the check demands. Its name, method and standard are given only where they differ."""
    if check is None:
        return _NO_CHECK
    limit = condition_in(_unit(check, run), check)
    parts = [f"{_index_name(check)} {limit}" if check.equals is None else f"{_index_name(check)} equals {limit}"]
    if not check.required:
        parts.append("not required")
    if "method changed" in edits or "variant changed" in edits:
        parts.append(f"by {qualified(check.method, check.variant)}")
    if "standard changed" in edits:
        parts.append(_cited(check.standard))
    if "renamed" in edits:
        parts.append(f"named '{check.name}'")
    return "; ".join(parts)


def _unit(check: CheckOutcome, run: Results) -> str:
    try:
        return unit_of(check, run)
    except KeyError:  # The index is from a later version, or the file lacks the result.
        return ""


def _cited(standard: Standard | None) -> str:
    if standard is None:
        return "from no standard"
    return "from " + ", ".join(filter(None, (standard.title, standard.source, standard.date)))


def _lone_method(key: tuple[str, str], change: Change, runs: tuple[Results, Results]) -> list[str]:
    result = runs[1 if change == "added" else 0].result(*key)
    estimates = [found for index in _MAIN_INDICES if (found := result.find(index)) and found.value is not None]
    values = "; ".join(f"{estimate.index} {_value(estimate, result.period_h)}" for estimate in estimates)
    return [qualified(*key), change, values or DASH]


def _index_name(subject: Estimate | CheckOutcome) -> str:
    name = subject.index if subject.statistic == "mean" else f"{subject.index} {subject.statistic}"
    return name if subject.at == SYSTEM else f"{name} at {subject.at}"


def _move(move: Move) -> list[str]:
    estimate, change = move.estimate, move.change
    words = DASH if change is None else signed(float(f"{change:.3g}"))
    known = estimate.index in CATALOGUE
    if change is not None and move.before and move.before.value and not (known and CATALOGUE[estimate.index].near_one):
        words += f" ({signed(float(f'{100 * change / abs(move.before.value):.3g}'))} %)"
    sampling = {None: "none: not sampled" if change is not None else DASH, True: "exceeded", False: "not exceeded"}[
        move.exceeds_sampling_error
    ]
    values = [_value(each, period_h) for each, period_h in zip((move.before, move.after), move.periods_h, strict=True)]
    return [qualified(move.method, move.variant), _index_name(estimate), *values, words, sampling]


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
