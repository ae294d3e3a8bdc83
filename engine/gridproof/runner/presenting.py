"""From a scenario's choice of outputs to what the report needs to know of it."""

from pathlib import Path

from gridproof.errors import Position, Problem, ScenarioError
from gridproof.report.attachments import MOST_BYTES, MOST_FILES
from gridproof.report.presentation import Presentation
from gridproof.scenario.files import File
from gridproof.scenario.model import Scenario


def presentation_of(scenario: Scenario) -> Presentation:
    outputs, chosen = scenario.outputs, scenario.outputs.chosen
    return Presentation(
        paper=chosen.paper,
        sections=chosen.sections,
        indices=chosen.indices,
        plots=chosen.plots,
        logo=outputs.logo.content if outputs.logo else None,
        commentary=outputs.commentary,
        template={name: file.content for name, file in outputs.template.items()},
        template_folder=next((Path(file.shown).parent.as_posix() for file in outputs.template.values()), ""),
        carried={file.path: file.content for file in carried_files(scenario) if file.size <= MOST_BYTES / 2},
    )


def carried_files(scenario: Scenario) -> list[File]:
    outputs = scenario.outputs
    always = [scenario.files[0], *outputs.template.values(), *filter(None, [outputs.logo])]
    return [file for file in scenario.files if outputs.chosen.embed_inputs or any(file is other for other in always)]


def check_fits_pdf(scenario: Scenario) -> None:
    """A PDF must not carry more than `verify` will unpack. Half of that is left for the results."""
    carried = carried_files(scenario)
    if len(carried) > MOST_FILES - 2 or sum(file.size for file in carried) > MOST_BYTES / 2:
        message = (
            f"the inputs are too many or too large for the PDF to carry (at most {MOST_FILES - 2} files and "
            f"{MOST_BYTES // 2**21} MiB); write outputs: {{embed_inputs: false}}"
        )
        raise ScenarioError([Problem(Position(scenario.files[0].shown), message)])
