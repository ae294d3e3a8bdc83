"""The small part of MATLAB in which case files are written. Nothing is executed, and anything else is refused.

It covers assignments of numbers, text, matrices and cell arrays, arithmetic, a few functions, and subscripts.
"""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats, Ints

_NUMBER = r"(?:\d+(?:\.(?![*/^]|\.\.)\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?"
_TOKEN = re.compile(
    rf"(?P<space>[ \t]+|\.\.\..*\n?|[%#].*)|(?P<number>{_NUMBER})|(?P<name>[A-Za-z]\w*(?:\.[A-Za-z]\w*)*)"
    r"|(?P<text>(?<![\w)\]}'])'(?:[^'\n]|'')*'|\"[^\"\n]*\")|(?P<mark>\.[*/^]|[^ \t])",
    re.ASCII,
)
_PLAIN = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
_PLAIN_ROW = re.compile(rf"[ \t]*({_PLAIN}(?:[ \t]+{_PLAIN})+)[ \t]*;?[ \t]*(?:%.*)?\n", re.ASCII)
_FUNCTIONS: dict[str, Callable[[Floats], Floats]] = {
    **{name: getattr(np, name) for name in ("sqrt", "sin", "cos", "tan", "exp", "log", "abs")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan")},
}
_CONSTANTS = {"pi": np.pi, "Inf": np.inf, "inf": np.inf, "NaN": np.nan, "nan": np.nan, "true": 1.0, "false": 0.0}
_OPERATORS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power}
_MOST_CELLS = 20_000_000
_ADVICE = "run the file in MATLAB or Octave and write it out again with savecase"


class Refused(Exception):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


class Value(NamedTuple):
    content: Floats | str | Refused | None
    """A matrix or a text; None for a cell array, which holds only names; or why an optional variable has no value."""
    lines: list[int]
    """Where each row was written."""


class _Token(NamedTuple):
    kind: str
    text: str
    line: int
    spaced: bool
    """Whether a space comes before it, which in a matrix parts the cells."""


def evaluate(
    source: str, constants: Mapping[str, Mapping[str, int]], is_optional: Callable[[str], bool] = lambda name: False
) -> tuple[list[str], dict[str, Value]]:
    """The names that the file's function returns, and all its variables; a field is `mpc.bus`.

    `constants` gives, for functions such as idx_bus, the usual names and the values of what they return, in order.
    An assignment to an optional variable may be beyond this subset; the refusal is then that variable's content.
    """
    program = _Program(_tokens(source), constants, is_optional)
    try:
        with np.errstate(all="ignore"):
            program.run()
    except RecursionError:
        raise Refused(program.next.line, "the expression is nested too deeply") from None
    return program.returned, program.variables


def _tokens(source: str) -> list[_Token]:
    """The tokens of a file. For speed, a line of plain numbers, as nearly all are, is one token of the kind `row`."""
    tokens: list[_Token] = []
    comment_depth, number, continued = 0, 0, False
    for number, line in enumerate(re.split(r"\r\n|\r|\n", source), 1):
        if line.strip() == "%{":
            comment_depth += 1
        elif comment_depth:
            if line.strip() == "%}":
                comment_depth -= 1
        elif not continued and (row := _PLAIN_ROW.fullmatch(line + "\n")):
            tokens += [_Token("row", row[1], number, True), _Token("mark", "\n", number, False)]
        elif not (continued and line.lstrip().startswith("%")):
            spaced = True
            for match in _TOKEN.finditer(line + "\n"):
                if match.lastgroup != "space":
                    tokens.append(_Token(match.lastgroup or "", match[0], number, spaced))
                spaced = continued = match.lastgroup == "space"
    end = _Token("end", "", number, False)
    return [*tokens, end, end, end]  # The parser looks ahead, and must not run off the list.


class _Program:
    """A recursive-descent parser that evaluates each statement as it reads it."""

    def __init__(
        self, tokens: list[_Token], constants: Mapping[str, Mapping[str, int]], is_optional: Callable[[str], bool]
    ) -> None:
        self._tokens, self._at, self._constants, self._is_optional = tokens, 0, constants, is_optional
        self._sizes: list[int] = []
        """What `end` stands for in the subscripts being read."""
        self.variables: dict[str, Value] = {}
        self.returned: list[str] = []

    @property
    def next(self) -> _Token:
        return self._tokens[self._at]

    def run(self) -> None:
        ended = False
        while self.next.kind != "end":
            if self._skip("\n", ";", ","):
                continue
            if self._skip("end", "return", "endfunction"):
                ended = True
            elif ended:
                raise Refused(self.next.line, f"a statement follows the end of the function; remove it, or {_ADVICE}")
            elif not self.variables and not self.returned and self._skip("function"):
                self.returned = self._names() if self.next.text == "[" else [self._take().text]
                while self.next.text not in ("\n", ""):
                    self._take()
            else:
                self._whole_statement()

    def _whole_statement(self) -> None:
        target, began = self.next, self._at
        try:
            self._statement()
            if self.next.kind != "end" and not self._skip("\n", ";", ","):
                raise self._unexpected()
        except Refused as refusal:
            self._at = began
            self._sizes.clear()
            if not (target.kind == "name" and self._is_optional(target.text) and self._pass_assignment()):
                raise
            self.variables[target.text] = Value(refusal, [target.line])

    def _pass_assignment(self) -> bool:
        """Moves past a statement. False unless it is one assignment with closed brackets, which changes no other."""
        depth = assignments = 0
        while self.next.kind != "end" and (depth or self.next.text not in ("\n", ";", ",")):
            mark = self._take().text
            if mark in ("(", "[", "{"):
                depth += 1
            elif mark in (")", "]", "}"):
                depth -= 1
            elif mark == "=":
                assignments += 1
            if depth < 0 or mark in ("eval", "evalc", "evalin", "assignin"):
                return False
        return depth == 0 and assignments == 1

    def _statement(self) -> None:
        line = self.next.line
        if self._skip("define_constants"):
            self._define({name: value for each in self._constants.values() for name, value in each.items()}, line)
        elif self.next.text == "[":
            names = self._names()
            self._expect("=")
            if self.next.text not in self._constants or len(names) > len(self._constants[self.next.text]):
                raise self._unexpected()
            self._define(dict(zip(names, self._constants[self._take().text].values(), strict=False)), line)
            if self._skip("("):
                self._expect(")")
        elif self.next.kind == "name" and self._tokens[self._at + 1].text == "=":
            name = self._take().text
            self._take()
            if any(other.startswith(f"{name}.") for other in self.variables):
                raise Refused(line, f"'{name}' is replaced as a whole, which is not supported; {_ADVICE}")
            self.variables[name] = self._value()
        elif self.next.text in self.variables and self._tokens[self._at + 1].text == "(":
            self._change(self._take())
        else:
            raise self._unexpected()

    def _define(self, values: Mapping[str, int], line: int) -> None:
        self.variables |= {name: Value(np.array([[float(value)]]), [line]) for name, value in values.items()}

    def _names(self) -> list[str]:
        self._expect("[")
        names = []
        while not self._skip("]"):
            if self.next.kind != "name" and self.next.text != "~":
                raise self._unexpected()
            names.append(self._take().text)
            self._skip(",")
        return names

    def _change(self, target: _Token) -> None:
        matrix, lines = self._numbers_of(target).copy(), self.variables[target.text].lines
        rows, columns = self._subscripts(matrix)
        self._expect("=")
        values = self._range(False)
        if values.size == 0 and len(columns) == matrix.shape[1]:
            matrix, lines = np.delete(matrix, rows, axis=0), np.delete(lines, rows).tolist()
        elif values.size == 1 or values.squeeze().shape == tuple(n for n in (len(rows), len(columns)) if n != 1):
            matrix[np.ix_(rows, columns)] = values if values.size == 1 else values.reshape(len(rows), len(columns))
        else:
            raise Refused(target.line, "the two sides of the assignment differ in size")
        self.variables[target.text] = Value(matrix, lines)

    def _value(self) -> Value:
        line, began = self.next.line, self._at
        if self.next.kind == "text":
            return Value(self._take().text[1:-1], [line])
        if self._skip("{"):
            while not self._skip("}"):
                if self.next.kind == "end" or self.next.text in ("=", "{"):
                    raise Refused(line, "this '{' is never closed")
                self._take()
            self._skip("'")
            return Value(None, [line])
        if self.next.text == "[":
            literal = self._matrix()
            if self.next.text in ("\n", ";", ",", ""):
                return Value(*literal)
            self._at = began
        matrix = self._range(False)
        return Value(matrix, [line] * len(matrix))

    def _matrix(self) -> tuple[Floats, list[int]]:
        opened, lines = self._take().line, list[int]()
        rows: list[Floats] = []
        while not self._skip("]"):
            if self.next.kind == "end" or self._tokens[self._at + 1].text == "=":
                raise Refused(opened, "this '[' is never closed")
            if self._skip("\n", ";"):
                continue
            line, row = self.next.line, self._row()
            if row.size and rows and row.shape[1] != rows[0].shape[1]:
                raise Refused(line, f"this row has {row.shape[1]} values, but the first has {rows[0].shape[1]}")
            if row.size:
                rows.append(row)
                lines += [line] * len(row)
        self._limit(sum(row.size for row in rows))
        return np.vstack(rows) if rows else np.zeros((0, 0)), lines

    def _row(self) -> Floats:
        if self.next.kind == "row":
            return np.array([self._take().text.split()], dtype=np.float64)
        cells = []
        while self.next.text not in ("\n", ";", "]", ""):
            cells.append(self._range(True))
            if not self._skip(",") and not self.next.spaced and self.next.text not in ("\n", ";", "]"):
                raise self._unexpected()
        self._limit(sum(cell.size for cell in cells))
        if len({len(cell) for cell in cells}) > 1:
            raise Refused(self.next.line, "the parts of this row differ in height")
        return np.hstack(cells)

    def _range(self, in_matrix: bool) -> Floats:
        parts = [self._sum(in_matrix)]
        while len(parts) < 3 and self._skip(":"):
            parts.append(self._sum(in_matrix))
        if len(parts) == 1:
            return parts[0]
        if any(part.size != 1 or not np.isfinite(part).all() or part.item() % 1 for part in parts):
            raise Refused(self.next.line, "a range needs whole numbers")
        first, step, last = parts[0].item(), parts[1].item() if len(parts) == 3 else 1.0, parts[-1].item()
        count = max((last - first) // step + 1, 0) if step else 0
        self._limit(count)
        return np.asarray(first + step * np.arange(count)[None, :])

    def _sum(self, in_matrix: bool) -> Floats:
        value = self._product(in_matrix)
        # In a matrix, "1 -2" is two cells, while "1 - 2" and "1-2" are one.
        while self.next.text in ("+", "-") and not (
            in_matrix and self.next.spaced and not self._tokens[self._at + 1].spaced
        ):
            value = self._apply(self._take(), value, self._product(in_matrix))
        return value

    def _product(self, in_matrix: bool) -> Floats:
        value = self._signed(in_matrix)
        while self.next.text in ("*", "/", ".*", "./"):
            value = self._apply(self._take(), value, self._signed(in_matrix))
        return value

    def _signed(self, in_matrix: bool, is_exponent: bool = False) -> Floats:
        if self.next.text in ("+", "-"):
            return (-1.0 if self._take().text == "-" else 1.0) * self._signed(in_matrix, is_exponent)
        value = self._operand(in_matrix)
        while not is_exponent and self.next.text in ("^", ".^", "'"):
            mark = self._take()
            value = value.T if mark.text == "'" else self._apply(mark, value, self._signed(in_matrix, True))
        return value

    def _operand(self, in_matrix: bool) -> Floats:
        token = self.next
        if token.text == "[":
            return self._matrix()[0]
        if token.kind == "number":
            return np.array([[float(self._take().text.lower().replace("d", "e"))]])
        if token.text in self.variables:
            matrix = self._numbers_of(self._take())
            subscripted = self.next.text == "(" and not (in_matrix and self.next.spaced)
            return matrix[np.ix_(*self._subscripts(matrix))] if subscripted else matrix
        if token.text in _CONSTANTS:
            return np.array([[_CONSTANTS[self._take().text]]])
        if self._sizes and self._skip("end"):
            return np.array([[float(self._sizes[-1])]])
        function = _FUNCTIONS[self._take().text] if token.text in _FUNCTIONS else np.asarray
        self._expect("(")
        value = function(self._range(False))
        self._expect(")")
        return value

    def _subscripts(self, matrix: Floats) -> list[Ints]:
        line, places = self._take().line, []
        for size, closing in zip(matrix.shape, ",)", strict=True):
            self._sizes.append(size)
            chosen = np.arange(1.0, size + 1) if self._skip(":") else self._range(False).ravel(order="F")
            self._sizes.pop()
            if not self._skip(closing):
                raise Refused(line, f"only subscripts of the form (rows, columns) are supported; {_ADVICE}")
            if not np.isin(chosen, np.arange(1, size + 1)).all():
                raise Refused(line, f"a subscript lies outside the matrix of {matrix.shape[0]} by {matrix.shape[1]}")
            places.append(chosen.astype(np.int64) - 1)
        self._limit(len(places[0]) * len(places[1]))
        return places

    def _apply(self, operator: _Token, left: Floats, right: Floats) -> Floats:
        by_cell = {"*": 1 in (left.size, right.size), "/": right.size == 1, "^": left.size == right.size == 1}
        if not by_cell.get(operator.text, left.shape == right.shape or 1 in (left.size, right.size)):
            raise Refused(operator.line, f"'{operator.text}' between these two matrices is not supported; {_ADVICE}")
        return np.asarray(_OPERATORS[operator.text[-1]](left, right))

    def _numbers_of(self, name: _Token) -> Floats:
        content = self.variables[name.text].content
        if not isinstance(content, np.ndarray):
            raise Refused(name.line, f"'{name.text}' holds no numbers")
        return content

    def _limit(self, cells: float) -> None:
        if cells > _MOST_CELLS:
            raise Refused(self.next.line, f"a matrix may have at most {_MOST_CELLS} cells")

    def _take(self) -> _Token:
        if self.next.kind != "end":
            self._at += 1
        return self._tokens[self._at - 1]

    def _skip(self, *texts: str) -> bool:
        found = self.next.text in texts
        if found:
            self._at += 1
        return found

    def _expect(self, text: str) -> None:
        if not self._skip(text):
            raise self._unexpected()

    def _unexpected(self) -> Refused:
        what = {"\n": "the end of the line", "": "the end of the file"}.get(self.next.text, f"'{self.next.text[:40]}'")
        return Refused(
            self.next.line, f"cannot evaluate {what}: only assignments and plain arithmetic are supported; {_ADVICE}"
        )
