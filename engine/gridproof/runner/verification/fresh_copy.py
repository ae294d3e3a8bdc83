"""`verify --render`: a report of the recomputed results, in which nothing comes from the pages under review."""

import os
from dataclasses import replace
from pathlib import Path

from gridproof.errors import OutputError
from gridproof.garbage import rare_collections
from gridproof.report.rendering import build_time
from gridproof.results.study import Results
from gridproof.runner.presenting import presentation_of
from gridproof.runner.unpacking import refusal
from gridproof.scenario.model import Scenario


def check_destination(path: Path) -> None:
    """Before anything is computed, so that a slip in the name costs no time."""
    if os.path.lexists(path):
        raise refusal(path, "it exists already, and verify overwrites nothing; give --render the name of a new file")
    if not path.parent.is_dir() or not os.access(path.parent, os.W_OK):
        raise refusal(path, f"there is no folder '{path.parent}' that can be written to; give --render another place")


def write_fresh_copy(path: Path, scenario: Scenario, recomputed: Results) -> list[str]:
    """Returns remarks for the reviewer. A house template is a stranger's program, and is not run."""
    from gridproof.report.document import compose
    from gridproof.report.pdf import pdf_report

    presentation, remarks = presentation_of(scenario), [f"A fresh report of the recomputed results is in {path}."]
    has_house_template = bool(presentation.template)
    if has_house_template:
        remarks.append("The fresh report has gridproof's own pages in place of the house template's.")
    with rare_collections():
        document = compose(recomputed, replace(presentation, template={}), build_time())
        content = pdf_report(document, recomputed.to_json().encode(), remarks.append, has_house_template)
    try:
        with path.open("xb") as file:
            try:
                file.write(content)
                file.flush()
            except OSError:
                path.unlink()
                raise
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from None
    return remarks
