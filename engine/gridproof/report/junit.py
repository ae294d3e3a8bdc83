"""The checks as JUnit XML, which build servers show as tests."""

import re
from xml.etree import ElementTree

from gridproof.report.verdicts import finding
from gridproof.results.study import Results, qualified


def junit_report(results: Results) -> bytes:
    """A required check that is not met or undecided is a failure; one that is not required is then skipped."""
    counts = {
        "tests": str(len(results.checks)),
        "failures": str(sum(check.blocks for check in results.checks)),
        "errors": "0",
        "skipped": str(sum(check.verdict != "met" and not check.required for check in results.checks)),
    }
    root = ElementTree.Element("testsuites", counts, name=results.title)
    suite = ElementTree.SubElement(root, "testsuite", counts, name=results.title)
    taken: dict[tuple[str, str], int] = {}
    for check in results.checks:
        key = (
            qualified(check.method, check.variant),
            check.name + f" at {check.at}" * (check.at not in ("system", *check.name.split())),
        )
        taken[key] = taken.get(key, 0) + 1  # Servers show only one of two cases with the same name.
        case = ElementTree.SubElement(
            suite, "testcase", classname=key[0], name=key[1] + f" ({taken[key]})" * (taken[key] > 1)
        )
        message = f"{check.verdict}: {finding(check, results)}"
        if check.verdict != "met":
            ElementTree.SubElement(
                case, "failure" if check.required else "skipped", message=message
            ).text = check.reason
        ElementTree.SubElement(case, "system-out").text = message
    ElementTree.indent(root)
    text = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True).decode()
    return (
        re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "\ufffd", text).encode() + b"\n"
    )  # XML has no such characters.
