"""How a scenario chooses rows by what a column holds."""

from typing import Annotated

from pydantic import BeforeValidator

Several = Annotated[
    list[str | None],
    BeforeValidator(lambda given: given if isinstance(given, list) else [given], str | list[str | None] | None),
]
"""One value or a list of them; null stands for an empty cell."""
