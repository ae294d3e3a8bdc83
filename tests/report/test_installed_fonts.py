"""A report is the same to the byte, whatever fonts and settings for them the machine has."""

import json
import os
import sys
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from gridproof.report.fonts import fallback_faces
from tests.report.test_missing_letters import IN_TITLE, install_font
from tests.support import command, generation, study

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="the machine's fonts are chosen through fontconfig"),
]

RULES = """
<match><edit name="family" mode="prepend_first" binding="strong"><string>Favourite</string></edit></match>
<match target="font">
  <edit name="hinting"><bool>true</bool></edit>
  <edit name="hintstyle"><const>hintfull</const></edit>
  <edit name="fontfeatures"><string>smcp on</string></edit>
  <edit name="pixelsize"><times><name>pixelsize</name><double>1.1</double></times></edit>
</match>
"""
MATPLOTLIBRC = "font.family: Favourite\nfont.weight: bold\ntext.hinting_factor: 1\naxes.unicode_minus: False\n"
LOGO = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 30"><text y="20" font-family="Favourite">Grid</text></svg>'
)


def install_impostors(folder):
    """Other letters, of a higher version, under the names of our own fonts and under one more."""
    for at, family in enumerate(["Source Sans Pro", "DejaVu Sans", "DejaVu Sans Mono", "Favourite"]):
        font = TTFont(fallback_faces()[0].file.with_name("DejaVuSerif.ttf"))
        for record in font["name"].names:
            record.string = {1: family, 2: "Regular", 4: family, 16: family}.get(record.nameID, record.string)
        font["head"].fontRevision = 99
        font.save(folder / f"{at}.ttf")


def machine(name, *installers, rules="", matplotlibrc=""):
    home = Path(name).resolve()
    (home / "fonts").mkdir(parents=True)
    for install in installers:
        install(home / "fonts")
    (home / "fonts.conf").write_text(
        f"<fontconfig><dir>{home}/fonts</dir><cachedir>{home}/cache</cachedir>{rules}</fontconfig>"
    )
    (home / "matplotlibrc").write_text(matplotlibrc)
    settings = {"FONTCONFIG_FILE": f"{home}/fonts.conf", "MPLCONFIGDIR": str(home), "SOURCE_DATE_EPOCH": "1700000000"}
    return {**os.environ, **settings}


def write_study(title, **outputs):
    Path("logo.svg").write_text(LOGO)
    variants = {name: {"systems": {"s": {"load_scale": scale}}} for name, scale in (("∮ ✓", 1.1), ("نیرو", 1.2))}
    outputs |= {
        "logo": "logo.svg",
        "sections": ["variants"],
        "plots": ["variants-EENS"],
        "commentary": {"summary": "*Aside*, **bold**, ***both*** and `code`."},
    }
    checks = [{"method": "m", "index": "LOLE", "at_most": 1000}]
    scenario = study(generation(), {"type": "convolution"}, title=title, variants=variants, checks=checks)
    Path("s.yaml").write_text(json.dumps({**scenario, "outputs": outputs}, ensure_ascii=False), encoding="utf-8")


def report_on(environment, out):
    done = command("run", "s.yaml", "--out", out, "--workers", 1, env=environment)
    assert done.returncode == 0 and "no font" not in done.stderr, done.stderr
    return [Path(out, name).read_bytes() for name in ("report.pdf", "report.html")]


def fonts_of(pdf):
    fonts = PdfReader(pdf).pages[0]["/Resources"]["/Font"]
    return {font.get_object()["/BaseFont"].partition("+")[2] for font in fonts.values()}


def test_a_report_is_the_same_without_any_font_and_with_namesakes_and_rules():
    write_study("Надёжность ✓")
    odd = machine("odd", install_impostors, rules=RULES, matplotlibrc=MATPLOTLIBRC)
    assert report_on(machine("bare"), "a") == report_on(odd, "b")
    done = command("verify", "a/report.pdf", "--workers", 1, env=odd)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_machine_gives_only_the_letters_that_our_fonts_lack():
    write_study(f"Plant {IN_TITLE}")
    odd = machine("odd", install_font, install_impostors, rules=RULES)
    assert report_on(machine("plain", install_font), "a") == report_on(odd, "b")
    assert "Triangles" in fonts_of("a/report.pdf")


def test_a_house_template_may_name_a_font_of_the_machine(write):
    style = "{% block styles %}h2 { font-family: Favourite; }{% endblock %}"
    write_study("Plant", template=str(write("house/report.html", '{% extends "gridproof/pages.html" %}' + style)))
    report_on(machine("office", install_impostors), "a")
    assert "Favourite" in fonts_of("a/report.pdf")
    done = command("verify", "a/report.pdf", "--workers", 1, env=machine("bare"))
    assert done.returncode == 0, done.stdout + done.stderr
