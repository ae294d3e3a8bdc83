"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from ruamel.yaml import YAML

import gridproof
from gridproof.runner.examples import examples
from tests.support import ROOT, generation, shared, study
from tools.pages import PAGES as GENERATED

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def blocks(page):
    """(language, file name, content) of each block of code."""
    return re.findall(
        r'^```(\w+)(?: title="(.*)")?\n((?s:.*?))^```', PAGES[page].read_text(encoding="utf-8"), re.MULTILINE
    )


STUDIES = [
    (page, content)
    for page in PAGES
    for language, _, content in blocks(page)
    if language == "yaml"
    and re.search("^systems:", content, re.MULTILINE)
    and re.search("^methods:", content, re.MULTILINE)
]


def write_files_of(page, write):
    """Those that the page prints, and those of the examples that it tells the reader to copy."""
    for example in re.findall(r"gridproof init ([\w-]+)", PAGES[page].read_text(encoding="utf-8")):
        assert example in examples()
        shutil.copytree(ROOT / "scenarios" / example, ".", dirs_exist_ok=True)
    for _, name, content in blocks(page):
        if name:
            write(name, content)


@pytest.mark.parametrize(("page", "content"), STUDIES, ids=[page for page, _ in STUDIES])
def test_a_study_in_the_manual_runs(write, page, content):
    write_files_of(page, write)
    for case in re.findall(r"file: (case\w+\.m)", content):
        shutil.copy(shared(f"data/matpower/{case}"), case)
    head = "" if content.startswith("format:") else "format: 1\ntitle: Manual\n"
    results = gridproof.run(write("manual.yaml", head + content))
    assert all(result.indices for result in results.results)


@pytest.mark.slow
def test_the_commands_of_the_tutorial_succeed(cli, write):
    write_files_of("tutorial.md", write)
    commands = [
        line for language, _, content in blocks("tutorial.md") if language == "sh" for line in content.splitlines()
    ]
    assert [cli(*shlex.split(command)[1:]).exit_code for command in commands] == [0, 0, 0]


def test_the_house_template_of_the_manual_renders(write):
    write_files_of("reports.md", write)
    outputs = {"template": "house/report.html", "sections": []}
    gridproof.run(
        study(generation(), {"type": "convolution"}, author="Planning", outputs=outputs), out="out", formats=["html"]
    )
    assert "Prepared by Planning on" in Path("out/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES)
def test_its_yaml_parses_and_its_links_lead_to_a_file_and_a_heading(page):
    for language, _, content in blocks(page):
        assert language != "yaml" or all(YAML(typ="safe").load_all(content))
    for target, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", PAGES[page].read_text(encoding="utf-8")):
        path = PAGES[page].parent / target if target else PAGES[page]
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("name", GENERATED)
def test_a_generated_page_is_up_to_date(name):
    assert PAGES[name].read_text(encoding="utf-8") == GENERATED[name](), "run: make docs"
