import hashlib
import json
from pathlib import Path
from xml.etree import ElementTree

from tests.support import generation, study

OUT = Path("out")
HIGH = 1.15


def scenario(load_scale=1, **sections):
    checks = [{"method": "m", "index": "LOLE", "at_most": 15}]
    return {**study(generation(load_scale=load_scale), {"type": "convolution"}, checks=checks), **sections}


def contents(folder=OUT):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def in_view(folder=OUT):
    return {name: content for name, content in contents(folder).items() if not name.startswith((".", "set-aside/"))}


def set_aside(folder=OUT):
    """By the name that each file had."""
    found = [(name, content) for name, content in contents(folder).items() if name.startswith("set-aside/")]
    return {name.split("/", 2)[2].removesuffix(".txt"): content for name, content in found}


def record(folder=OUT):
    return json.loads((folder / "run.json").read_bytes())


def verdict(folder=OUT):
    """'passed', 'failed', or the text of the error."""
    root = ElementTree.parse(folder / "junit.xml").getroot()
    errors, failures = root.findall(".//error"), root.findall(".//failure")
    assert [int(root.get(key)) for key in ("tests", "errors", "failures")] == [
        len(root.findall(".//testcase")),
        len(errors),
        len(failures),
    ]
    if errors:
        return errors[0].text
    return "failed" if failures else "passed"


def assert_whole(folder=OUT):
    """The folder shows the files of its record and no others, and holds no scraps."""
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in in_view(folder).items()}
    del hashes["run.json"]
    assert {name: entry["sha256"] for name, entry in record(folder)["hashes"].items()} == hashes
    assert {entry["results_sha256"] for entry in record(folder)["hashes"].values()} == {hashes["results.json"]}
    assert (record(folder)["state"], record(folder)["files"]) == ("complete", sorted(hashes))
    assert not list(folder.glob(".*"))


def as_release_0_1_0_left_it(folder=OUT):
    old = {
        "finished": "2026-01-05T09:00:00+00:00",
        "workers": 2,
        "files": record(folder)["files"],
        "outdated_files": [],
    }
    (folder / "run.json").write_text(json.dumps(old, indent=1) + "\n")
