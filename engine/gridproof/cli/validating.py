"""`gridproof validate`."""

from pathlib import Path

from gridproof.cli.console import SUCCESS, say
from gridproof.scenario.loading import load
from gridproof.systems.summaries import summary_of
from gridproof.wording import counted


def validate_file(file: Path) -> int:
    scenario = load(file)
    summaries = {id: summary_of(system) for id, system in scenario.systems.items()}
    for warning in [*scenario.warnings, *(f"{id}: {text}" for id in summaries for text in summaries[id].warnings)]:
        say(f"warning: {warning}")
    counts = [(len(scenario.systems), "system"), (len(scenario.methods), "method"), (len(scenario.checks), "check")]
    if len(scenario.variants) > 1:
        counts.append((len(scenario.variants) - 1, "variant"))
    say(f"{file}: valid ({', '.join(counted(*count) for count in counts)})")
    return SUCCESS
