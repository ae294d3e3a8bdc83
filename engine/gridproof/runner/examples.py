"""The example studies that ship with the package."""

import os
from contextlib import ExitStack
from pathlib import Path

from gridproof.errors import OutputError, Position, Problem, ScenarioError
from gridproof.resources import shipped
from gridproof.wording import suggestion


def examples() -> dict[str, str]:
    """Each example's name, and the comment on the first line of its scenario."""
    scenarios = sorted(path for path in shipped("scenarios").glob("*/*.yaml") if path.stem == path.parent.name)
    return {path.stem: path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ") for path in scenarios}


def copy_example(name: str, folder: Path) -> Path:
    """Gives the path of the copied scenario. No existing file is overwritten."""
    if name not in examples():
        raise ScenarioError([Problem(Position("init"), f"unknown example '{name}'{suggestion(name, examples())}")])
    source = shipped("scenarios") / name
    files = [path.relative_to(source) for path in sorted(source.rglob("*")) if path.is_file()]
    if existing := [folder / file for file in files if os.path.lexists(folder / file)]:
        raise ScenarioError(Problem(Position(str(path)), "exists already; choose another folder") for path in existing)
    try:
        with ExitStack() as undo:  # Half a copy would make the next try fail too.
            for file in files:
                (folder / file).parent.mkdir(parents=True, exist_ok=True)
                with (folder / file).open("xb") as copy:
                    undo.callback((folder / file).unlink)
                    copy.write((source / file).read_bytes())
            undo.pop_all()
    except OSError as error:
        raise OutputError(f"cannot write to '{folder}': {error.strerror}") from error
    return folder / f"{name}.yaml"
