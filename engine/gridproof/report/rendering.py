"""From results to the bytes of each output file."""

import os
from collections.abc import Callable, Collection
from datetime import UTC, datetime

from gridproof.errors import OutputError
from gridproof.garbage import rare_collections
from gridproof.report.junit import junit_report
from gridproof.report.presentation import Presentation
from gridproof.report.sheets import Sheets
from gridproof.results.study import Results


def render(
    results: Results,
    formats: Collection[str],
    presentation: Presentation | None = None,
    warn: Callable[[str], None] | None = None,
) -> tuple[dict[str, bytes], str | None]:
    """The files by name, and the reason if the PDF alone could not be made.

    `warn` is told of faults in the PDF that lie in this machine, and so do not belong in the results.
    """
    files, no_pdf = {"results.json": results.to_json().encode()}, None
    sheets, made = Sheets(results, as_csv="csv" in formats), build_time()
    if "pdf" in formats or "html" in formats:
        from gridproof.report.document import compose
        from gridproof.report.pages import html_report
        from gridproof.report.pdf import PangoMissing, pdf_report

        with rare_collections():
            document = compose(results, presentation or Presentation(), made)
            if "html" in formats:
                files = {"report.html": html_report(document), **files}
            if "pdf" in formats:
                try:
                    files = {"report.pdf": pdf_report(document, files["results.json"], warn), **files}
                except PangoMissing as error:
                    no_pdf = f"the other formats were written, but {error}"
    if "xlsx" in formats:
        files["results.xlsx"] = sheets.workbook(made)
    if "junit" in formats:
        files["junit.xml"] = junit_report(results)
    return files | sheets.csv_files(), no_pdf


def build_time() -> datetime:
    """The time at which a report is made: now, unless SOURCE_DATE_EPOCH pins it."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        return datetime.fromtimestamp(int(epoch), UTC) if epoch else datetime.now(UTC).replace(microsecond=0)
    except (ValueError, OverflowError, OSError):
        raise OutputError(f"SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not '{epoch}'") from None
