"""The checks as JUnit XML, which build servers show as tests."""

import re
from xml.etree import ElementTree

from gridproof.report.verdicts import finding
from gridproof.results.study import Results, qualified

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def junit_report(results: Results, fault: str | None = None) -> bytes:
    """A required check that is not met or undecided is a failure; one that is not required is then skipped.

    `fault` is the reason why the run fails whatever its checks say.
    """
    failures = sum(check.blocks for check in results.checks)
    skipped = sum(check.verdict != "met" and not check.required for check in results.checks)
    root, suite = _suite(results.title, len(results.checks), failures, skipped, fault)
    taken: dict[tuple[str, str], int] = {}
    for check in results.checks:
        method, name = qualified(check.method, check.variant), check.name
        if check.at not in ("system", *name.split()):
            name += f" at {check.at}"
        count = taken[method, name] = taken.get((method, name), 0) + 1
        if count > 1:  # Servers show only one of two cases with the same name.
            name += f" ({count})"
        case = ElementTree.SubElement(suite, "testcase", classname=method, name=name)
        message = f"{check.verdict}: {finding(check, results)}"
        if check.verdict != "met":
            ElementTree.SubElement(
                case, "failure" if check.required else "skipped", message=message
            ).text = check.reason
        ElementTree.SubElement(case, "system-out").text = message
    return _as_bytes(root)


def junit_error(study: str, fault: str) -> bytes:
    """For a run that has no results. A file with no case at all would count as passed."""
    return _as_bytes(_suite(study, checks=0, failures=0, skipped=0, fault=fault)[0])


def _suite(
    name: str, checks: int, failures: int, skipped: int, fault: str | None
) -> tuple[ElementTree.Element, ElementTree.Element]:
    errors = 0 if fault is None else 1
    counts = {"tests": str(checks + errors), "failures": str(failures), "errors": str(errors), "skipped": str(skipped)}
    root = ElementTree.Element("testsuites", counts, name=name)
    suite = ElementTree.SubElement(root, "testsuite", counts, name=name)
    if fault is not None:
        case = ElementTree.SubElement(suite, "testcase", classname=name, name="The study runs to its end")
        ElementTree.SubElement(case, "error", message=fault.partition("\n")[0]).text = fault
    return root, suite


def _as_bytes(root: ElementTree.Element) -> bytes:
    ElementTree.indent(root)
    text = _NOT_IN_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f"<?xml version='1.0' encoding='utf-8'?>\n{text}\n".encode()
