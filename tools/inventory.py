"""Record what a release gives, so that `verify` can tell what later ones add from what was taken out of a report.

    python -m tools.inventory FOLDER

FOLDER holds, at any depth, the `results.json` of as many different studies as possible, all made by that release.
"""

import json
import sys
from pathlib import Path

from gridproof.results.study import Results
from gridproof.runner.verification.releases import INVENTORIES, take_inventory


def main(folder: Path) -> None:
    studies = [Results.read(path) for path in sorted(folder.rglob("results.json"))]
    versions = {study.provenance.gridproof for study in studies}
    if len(versions) != 1:
        raise SystemExit(f"the results in {folder} must come from one release, not from {sorted(versions)}")
    inventory = take_inventory(studies)
    lines = [
        f" {json.dumps(part)}: {json.dumps(sorted(items), ensure_ascii=False)}"
        for part, items in sorted(inventory.items())
    ]
    path = INVENTORIES / f"{versions.pop()}.json"
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    print(f"{path.name}: {len(inventory)} types of method and system, from {len(studies)} studies")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
