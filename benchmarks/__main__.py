"""Runs the benchmarks: `python -m benchmarks [NAME...]`. Exits with 1 if a target is missed."""

import sys
from importlib import import_module
from pathlib import Path

from benchmarks.measuring import machine

NAMES = sorted(path.stem for path in Path(__file__).parent.glob("*.py") if path.stem not in ("__main__", "measuring"))


def main():
    print(machine())
    missed = 0
    for name in sys.argv[1:] or NAMES:
        print(f"\n{name}")
        for figure in import_module(f"benchmarks.{name}").measure():
            print(f"  {figure}", flush=True)
            missed += not figure.meets_target
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
