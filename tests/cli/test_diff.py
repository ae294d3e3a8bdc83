import json
from dataclasses import replace
from pathlib import Path

import gridproof
from gridproof.results.changes import changes_between
from gridproof.results.result import bounded
from tests.methods.log.logs import log, row
from tests.support import generation, study


def run(cli, write, folder, method=None, formats="json", name="Standard", **keys):
    checks = [{"name": name, "method": "m", "index": "LOLE", "at_most": 20}]
    scenario = study(generation(**keys), method or {"type": "convolution"}, checks=checks, outputs={"sections": []})
    cli("run", write("s.yaml", json.dumps(scenario)), "--out", folder, "--format", formats)
    return folder


def test_a_folder_its_json_and_its_pdf_are_the_same_run(cli, write):
    run(cli, write, "a", formats="pdf")
    for other in ("a/results.json", "a/report.pdf"):
        finished = cli("diff", "a", other)
        assert (finished.exit_code, finished.stdout.startswith("No difference")) == (0, True)


def test_it_names_the_input_the_indices_and_the_verdict(cli, write):
    finished = cli("diff", run(cli, write, "a"), run(cli, write, "b", load_scale=1.2))
    lines = [" ".join(line.split()) for line in finished.stdout.splitlines()]
    before, after = (gridproof.Results.read(f"{folder}/results.json").value("m", "LOLE") for folder in "ab")
    assert finished.exit_code == 1
    assert {"s.yaml changed", "Standard m met not met"} <= set(lines)
    change = f"+{after - before:.3g} (+{100 * (after / before - 1):.3g} %)"
    assert f"m LOLE {before:.6g} h/period {after:.6g} h/period {change} none: not sampled" in lines


def test_it_tells_a_real_change_from_sampling_error(cli, write):
    def sampled(folder, samples, **keys):
        return run(cli, write, folder, {"type": "state-sampling", "samples": samples}, **keys)

    def beyond(first, second):
        return next(
            move for move in gridproof.diff(first, second).moves if move.estimate.index == "EENS"
        ).exceeds_sampling_error

    assert beyond(sampled("a", 50_000), sampled("b", 50_100)) is False
    assert beyond("a", sampled("c", 50_000, load_scale=1.1)) is True


def test_markdown_keeps_a_name_as_text(cli, write):
    name = "a|b <i> [x](y) @someone"
    finished = cli(
        "diff", run(cli, write, "a", name=name), run(cli, write, "b", name=name, load_scale=1.2), "--format", "markdown"
    )
    assert "| a\\|b \\<i\\> \\[x\\](y) @\u200bsomeone | m | met | not met |" in finished.stdout


def test_what_is_no_run_is_invalid_input(cli, write):
    for other in ("nowhere", write("x.json", "{}"), write("x.pdf", "x")):
        assert cli("diff", run(cli, write, "a"), other).exit_code == 2


def test_several_studies_get_an_index_page_with_the_failed_ones(cli, write):
    run(cli, write, "a")
    assert cli("run", "s.yaml", write("bad <1>.yaml", "format: 1"), "--out", "all", "--format", "html").exit_code == 2
    page = Path("all/index.html").read_text(encoding="utf-8")
    assert 'href="./s/report.html"' in page
    assert "bad &lt;1&gt;.yaml:1:1: missing key" in page


def test_an_index_page_of_the_users_is_not_overwritten(cli, write):
    run(cli, write, "a")
    own = write("site/index.html", "mine")
    assert (
        cli(
            "run", "s.yaml", write("t.yaml", Path("s.yaml").read_bytes()), "--out", "site", "--format", "json"
        ).exit_code
        == 3
    )
    assert own.read_text() == "mine"


def test_it_shows_that_a_better_figure_comes_from_leaving_more_out(cli):
    system = log([row(cause="ice"), row(cause="wind", customers=5)])
    for folder, rule in (("a", {}), ("b", {"exclude": {"cause": "ice"}})):
        method = {"type": "recorded-indices", "sustained": {"over_min": 5}, **rule}
        gridproof.run(study(system, method), out=folder, formats=["json"], workers=1)
    assert "m nothing rows whose cause is 'ice' (1 row" in " ".join(cli("diff", "a", "b").stdout.split())


def test_bounds_that_move_about_the_same_value_are_a_change():
    results = gridproof.run(study(generation(), {"type": "convolution"}), workers=1)
    wide, narrow = (
        replace(results, results=[replace(results["m"], indices=[bounded("EENS", 1, 1, high)])]) for high in (9, 2)
    )
    assert [move.after.interval for move in changes_between(wide, narrow).moves] == [(1, 2)]
    assert not changes_between(wide, wide)
