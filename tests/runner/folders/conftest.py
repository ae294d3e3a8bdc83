import io
import json

import pytest
from pypdf import PdfWriter

from gridproof.runner import outputs
from tests.runner.folders.support import OUT, scenario


@pytest.fixture(autouse=True)
def quick_pages(monkeypatch):
    """Pages take seconds to lay out, and only their bytes matter here."""
    render = outputs.render

    def without_layout(results, formats, *others):
        files, no_pdf = render(results, set(formats) - {"pdf", "html"}, *others)
        if "html" in formats:
            files["report.html"] = b'<meta name="generator" content="gridproof 0">' + files["results.json"]
        if "pdf" in formats:
            pdf, packed = PdfWriter(), io.BytesIO()
            pdf.add_attachment("results.json", files["results.json"])
            pdf.write(packed)
            files["report.pdf"] = packed.getvalue()
        return files, no_pdf

    monkeypatch.setattr(outputs, "render", without_layout)


@pytest.fixture
def run(cli, write):
    """Runs a study whose check is met at the first load, and not at a higher one."""

    def run(formats="pdf,html,csv,xlsx,junit", load_scale=1, out=OUT, **sections):
        file = write("s.yaml", json.dumps(scenario(load_scale, **sections)))
        return cli("run", file, "--out", out, "--no-cache", "--workers", 1, *(["--format", formats] if formats else []))

    return run
