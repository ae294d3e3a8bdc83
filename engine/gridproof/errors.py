"""What can go wrong, by whose fault it is."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Position:
    """A place in an input. Lines and columns count from 1; 0 stands for the whole file or line."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join([self.file, *(str(number) for number in (self.line, self.column) if number)])


@dataclass(frozen=True, slots=True)
class Problem:
    position: Position
    message: str

    def __str__(self) -> str:
        return f"{self.position}: {self.message}"


class GridproofError(Exception):
    """Base of the errors that gridproof raises on purpose."""

    exit_code = 3


class ScenarioError(GridproofError):
    """The input is invalid. `problems` holds everything that was found."""

    exit_code = 2

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class ComputationError(GridproofError):
    """A method could not finish."""


class UnfitDataError(ComputationError):
    """The input is invalid, in a way that only the computation shows. The runner reports it as a `ScenarioError`."""


class OutputError(GridproofError):
    """A report could not be rendered or written."""
