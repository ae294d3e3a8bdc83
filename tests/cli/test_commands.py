import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from gridproof.methods.generation.convolution import method as convolution
from tests.support import command, generation, study


def scenario_file(write, name="s.yaml", method=None, **sections):
    return write(
        name,
        json.dumps(study(generation(), method or {"type": "convolution"}, outputs={"formats": ["csv"]}, **sections)),
    )


def limit(at_most, **keys):
    return [{"method": "m", "index": "LOLE", "at_most": at_most, **keys}]


@pytest.mark.parametrize(
    ("checks", "code"), [(limit(1000), 0), (limit(1), 1), (limit(1, required=False), 0), (limit(0.1, index="SAIFI"), 1)]
)
def test_the_exit_code_follows_the_required_checks_and_the_report_is_written(cli, write, checks, code):
    finished = cli("run", scenario_file(write, checks=checks), "--no-cache")
    assert (finished.exit_code, finished.stdout) == (code, "")
    assert {path.name for path in Path("reports/s").iterdir()} == {"results.json", "run.json", "tables"}


def test_invalid_input_exits_2_without_a_traceback_or_a_report(write):
    finished = command("run", write("s.yaml", "format: 1\ntitle: [\n"))
    assert finished.returncode == 2
    assert finished.stderr.startswith("s.yaml:3:1: not valid YAML")
    assert "Traceback" not in finished.stderr
    assert not Path("reports").exists()


def test_several_files_get_a_folder_each_and_one_fault_stops_no_other(cli, write):
    finished = cli(
        "run", write("bad.yaml", "x: 1"), scenario_file(write, "good.yaml"), "--out", "all", "--format", "json"
    )
    assert finished.exit_code == 2
    assert sorted(map(str, Path("all").rglob("*.*"))) == [
        "all/good/results.json",
        "all/good/run.json",
        "all/index.html",
    ]


@pytest.mark.parametrize("arguments", [["--format", "docx"], ["--workers", "0"], ["other/s.yaml"]])
def test_a_wrong_argument_exits_2(cli, write, arguments):
    assert cli("run", scenario_file(write), *arguments).exit_code == 2


def test_a_failed_computation_exits_3_and_leaves_the_report(cli, write, monkeypatch):
    cli("run", scenario_file(write))
    before = Path("reports/s/results.json").read_bytes()
    monkeypatch.setattr(convolution, "capacity_table", lambda units: 1 / 0)
    finished = cli("run", scenario_file(write, title="Other"), "--no-cache")
    assert (finished.exit_code, "ZeroDivisionError" in finished.stderr) == (3, True)
    assert Path("reports/s/results.json").read_bytes() == before


@pytest.mark.parametrize(("kind", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_terminal_shows_progress_and_an_interrupt_leaves_the_report(cli, write, kind, code):
    import pty

    cli("run", scenario_file(write))
    before = {path: path.read_bytes() for path in Path("reports/s").rglob("*.*")}
    endless = scenario_file(write, method={"type": "state-sampling", "samples": 10**9})
    terminal, far_end = pty.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "gridproof", "run", endless],
        stderr=far_end,
        env={**os.environ, "TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(far_end)
        shown = b""
        while b"1%" not in shown:
            shown += os.read(terminal, 1000)
        process.send_signal(kind)
        while process.poll() is None:
            time.sleep(0.05)
    os.close(terminal)
    assert process.returncode == code
    assert {path: path.read_bytes() for path in Path("reports/s").rglob("*.*")} == before


def test_validate_computes_and_writes_nothing_and_loads_no_heavy_library(write):
    script = "import sys, gridproof.cli.validating as v; v.validate_file(sys.argv[1]); print(*sys.modules)"
    path = scenario_file(write, method={"type": "sequential", "years": 10**8})
    finished = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True, check=True)
    assert "valid (1 system, 1 method, 0 checks)" in finished.stderr
    assert not {"numba", "scipy", "matplotlib", "weasyprint"} & set(finished.stdout.split())
    assert list(Path().iterdir()) == [path]


def test_init_lists_copies_and_never_overwrites(cli):
    assert "four-units" in cli("init").stdout
    assert cli("init", "four-units").exit_code == 0
    assert cli("validate", "four-units/four-units.yaml").exit_code == 0
    Path("four-units/four-units.yaml").write_text("mine")
    assert cli("init", "four-units").exit_code == 2
    assert Path("four-units/four-units.yaml").read_text() == "mine"
    assert "did you mean 'rts79'" in cli("init", "rts").stderr


def test_schema_prints_json(cli):
    assert "systems" in json.loads(cli("schema").stdout)["properties"]


@pytest.mark.slow
@pytest.mark.parametrize("outputs", [{}, {"template": "house/report.html"}])
def test_a_pdf_leaves_no_temporary_file(write, outputs):
    write("house/report.html", '{% extends "gridproof/pages.html" %}')
    file = write(
        "s.yaml", json.dumps(study(generation(), {"type": "convolution"}, outputs={"sections": [], **outputs}))
    )
    temporary = Path("temporary").resolve()
    temporary.mkdir()
    assert command("run", file, "--format", "pdf", env={**os.environ, "TMPDIR": str(temporary)}).returncode == 0
    assert list(temporary.iterdir()) == []
