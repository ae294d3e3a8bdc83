"""Where the ratings of the branches come from, in words for the report."""

from collections.abc import Iterator

from gridproof.scenario.nodes import Map, Node, Seq
from gridproof.scenario.tables.layered import Layered
from gridproof.systems.network.model import Branches
from gridproof.wording import listed

_FIELD = "rating_mva"


def rating_source(given: Node, branches: Branches, case_rating: str | None, case_rows: list[Map]) -> str:
    """Where the ratings come from. `given` is the scenario's `branches`; `case_rating` is None without a case file."""
    own = _own_source(given)
    if case_rating is None:
        return own or f"'{_FIELD}'"
    own, case = own or f"the scenario's '{_FIELD}'", f"rating {case_rating} of the case file"
    in_case = {str(row["id"]): float(str(row.get(_FIELD) or "inf")) for row in case_rows}
    ratings_mva = zip(branches.ids, branches.rating_mva.tolist(), strict=True)
    changed = [id for id, mva in ratings_mva if mva != in_case.get(id, float("inf"))]
    if not changed:
        return case
    return own if len(changed) == len(branches) else f"{case}, but for {listed(changed)} those of {own}"


def _own_source(given: Node) -> str | None:
    """The column of the scenario's table that gives the ratings; None if they go by the name of the field."""
    if not isinstance(given, Map):
        return None
    columns, steps = given.get("columns"), [given, *(given.overlays if isinstance(given, Layered) else [])]
    if not (isinstance(columns, Map) and _FIELD in columns) or any(_gives_rating(step.get("set")) for step in steps):
        return None
    if any(_gives_rating(row) for step in steps for row in _typed_rows(step)):
        return f"the column '{columns[_FIELD]}', or the '{_FIELD}' of a changed or added row"
    return f"the column '{columns[_FIELD]}'"


def _typed_rows(step: Map) -> Iterator[Node]:
    changes, additions = step.get("change"), step.get("add")
    yield from changes.values() if isinstance(changes, Map) else ()
    yield from additions if isinstance(additions, Seq) else ()


def _gives_rating(row: Node) -> bool:
    return isinstance(row, Map) and _FIELD in row
