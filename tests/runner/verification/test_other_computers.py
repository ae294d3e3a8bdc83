"""An honest report is never called false because the reviewer's computer differs from the author's."""

import json
import math
import os
import platform
import sys
from dataclasses import replace

import pytest

import gridproof
from gridproof.methods.network import objections
from gridproof.results.mismatches import find_mismatches
from tests.runner.verification.support import forged, released
from tests.support import command, generation, study

pytestmark = pytest.mark.xdist_group("verification")

METHODS = {
    "ac": {"type": "power-flow"},
    "dc": {"type": "power-flow", "solver": "dc"},
    "listed": {"type": "enumeration", "order": 2},
    "sampled": {"type": "state-sampling", "samples": 20_000},
    "simulated": {"type": "sequential", "years": 50},
    "linear": {"type": "probabilistic-flow", "algorithm": "mixture", "outages": "branches"},
    "points": {"type": "probabilistic-flow", "algorithm": "point-estimate"},
    "flows": {"type": "probabilistic-flow", "algorithm": "sampling", "samples": 256, "outages": "branches"},
    "continuity": {"type": "continuity"},
}


def ring(size):
    """A symmetric network, in which rounding alone decides the order of equal flows and of equal contributions."""
    line = {"r_pu": 0.01, "x_pu": 0.1, "rating_mva": 45, "failure_rate_per_yr": 1, "mttr_h": 10}
    load = {"load_mw": 10, "load_mvar": 2, "load_sd_mw": 1}
    system = {
        "type": "network",
        "base_mva": 100,
        "buses": [{"id": "0", "voltage_pu": 1}, *({"id": str(bus), **load} for bus in range(1, size))],
        "branches": [{"id": f"L{bus}", "from": str(bus), "to": str((bus + 1) % size), **line} for bus in range(size)],
        "units": [{"id": "G", "bus": "0", "capacity_mw": 200, "mttf_h": 1000, "mttr_h": 10}],
    }
    methods = {name: {**method, "system": "ring"} for name, method in METHODS.items()}
    return {"format": 1, "title": "A ring", "systems": {"ring": system}, "methods": methods}


@pytest.mark.slow
@pytest.mark.skipif(platform.machine() != "x86_64", reason="the other processor is one of this family")
@pytest.mark.parametrize("size", [6, 9])
def test_a_symmetric_network_verifies_on_another_processor(write, size):
    write("ring.yaml", json.dumps(ring(size)))
    assert command("run", "ring.yaml", "--out", "out", "--format", "pdf", "--workers", 1).returncode == 0
    done = command("verify", "out/report.pdf", "--workers", 1, env={**os.environ, "OPENBLAS_CORETYPE": "Nehalem"})
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_bounds_of_an_index_of_zero_may_differ_in_the_last_place():
    ours = gridproof.run(study(generation(load_scale=0.001), {"type": "state-sampling", "samples": 10}), workers=1)
    result, tolerances = ours["m"], {("m", "base"): 1e-9}
    assert result.value("EENS") == 0 < result.estimate("EENS").interval[1]

    def with_upper_ends(moved):
        indices = [
            replace(each, interval=(each.interval[0], moved(each.interval[1]))) if each.interval else each
            for each in result.indices
        ]
        return replace(ours, results=[replace(result, indices=indices)])

    assert not list(find_mismatches(with_upper_ends(lambda end: math.nextafter(end, 0)), ours, tolerances))
    assert list(find_mismatches(with_upper_ends(lambda end: end * 0.999), ours, tolerances))


@pytest.fixture
def remove_pango(write, monkeypatch):
    def remove():
        write("broken/weasyprint.py", "raise OSError(\"cannot load library 'libpango-1.0-0': not found\")")
        monkeypatch.syspath_prepend("broken")
        monkeypatch.delitem(sys.modules, "weasyprint", raising=False)

    return remove


def test_without_pango_the_numbers_get_their_verdict_and_the_pages_get_advice(cli, report, remove_pango):
    remove_pango()
    finished = cli("verify", forged(report))
    assert finished.exit_code == 3
    assert "Numbers: reproduced" in finished.stdout
    assert "VERIFIED" not in finished.stdout
    assert "To install Pango" in finished.stderr
    with pytest.raises(gridproof.VerificationIncomplete) as raised:
        gridproof.verify(forged(report), render="fresh.pdf")
    outcome = raised.value.verification
    assert (outcome.verified, outcome.numbers, outcome.pages) == (False, "reproduced", "not checked")


def test_a_report_of_an_earlier_release_needs_no_pango(write, remove_pango):
    remove_pango()
    assert gridproof.verify(write("old.pdf", released("substation")), workers=1).verified


def test_a_missing_extra_is_invalid_input_with_advice(cli, write, monkeypatch):
    scenario = ring(3)
    scenario["systems"]["ring"]["units"][0]["cost_per_mwh"] = 20
    scenario |= {
        "methods": {"m": {"type": "power-flow", "solver": "dc-opf", "system": "ring"}},
        "outputs": {"sections": []},
    }
    gridproof.run(write("ring.yaml", json.dumps(scenario)), out="out", formats=["pdf"], workers=1)
    monkeypatch.setattr(objections, "find_spec", lambda name: None)
    finished = cli("verify", "out/report.pdf", "--workers", 1)
    assert finished.exit_code == 2
    assert "its extra 'opf'" in finished.stderr
    assert "VERIFIED" not in finished.stdout
