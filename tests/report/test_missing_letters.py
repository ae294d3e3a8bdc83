import json
import os
import sys
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from tests.methods.log.logs import log, row
from tests.support import command, study

# Each has a script of its own, with a mark that joins the letter before it in the second.
IN_TITLE, IN_PLOT = "\U00010a60", "\U00011305\U00011340"


def install_font(folder):
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    pen.lineTo((300, 600))
    pen.lineTo((500, 0))
    pen.closePath()
    font = FontBuilder(1000)
    font.setupGlyphOrder([".notdef", "letter"])
    font.setupCharacterMap(dict.fromkeys(map(ord, IN_TITLE + IN_PLOT), "letter"))
    font.setupGlyf(dict.fromkeys([".notdef", "letter"], pen.glyph()))
    font.setupHorizontalMetrics(dict.fromkeys([".notdef", "letter"], (600, 100)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Triangles", "styleName": "Regular", "psName": "Triangles-Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(folder / "triangles.ttf")


@pytest.mark.skipif(sys.platform != "linux", reason="the machine's fonts are chosen through fontconfig")
@pytest.mark.slow
def test_missing_letters_draw_a_warning_outside_the_results_until_a_font_is_installed(tmp_path):
    fonts = tmp_path / "fonts"
    fonts.mkdir()
    settings = tmp_path / "fonts.conf"
    settings.write_text(f"<fontconfig><dir>{fonts}</dir><cachedir>{tmp_path}/cache</cachedir></fontconfig>")
    method = {"type": "recorded-indices", "sustained": {"over_min": 5}, "t_med_min": 999}
    scenario = study(log([row(cause=IN_PLOT)]), method, title=IN_TITLE)
    Path("s.yaml").write_text(json.dumps(scenario, ensure_ascii=False), encoding="utf-8")

    def run(out):
        environment = {**os.environ, "FONTCONFIG_FILE": str(settings)}
        done = command("run", "s.yaml", "--out", out, "--workers", 1, env=environment)
        assert done.returncode == 0, done.stderr
        return done.stderr, Path(out, "report.html").read_text(encoding="utf-8")

    said, page = run("without")
    assert "warning: report.pdf: no font on this machine has 3 characters" in said and "U+10A60" in said
    assert json.loads(Path("without/run.json").read_text())["pdf_warnings"]
    assert f"{IN_PLOT}</text>" in page
    install_font(fonts)
    said, page = run("with")
    assert "no font" not in said and f"<desc>{IN_PLOT}</desc>" in page
    assert Path("with/results.json").read_bytes() == Path("without/results.json").read_bytes()
