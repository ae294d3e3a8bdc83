"""How a report is to look, and what its PDF carries."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from gridproof.results.catalogue import CATALOGUE

_RANK = {index: at for at, index in enumerate(CATALOGUE)}
_SECONDARY = {
    *("LOLP", "EPNS", "NEUE", "ASAI", "ASUI", "AENS", "ACCI", "ACIF", "ACIT", "AID", "SAIFI_RISES"),
    *("LOL_DAYS", "EVENT_DEPTH", "LONGEST_EVENT", "PEAK_SHORTFALL", "LOSS_FREE_YEARS"),
}


@dataclass(frozen=True)
class Presentation:
    paper: str = "A4"
    sections: Sequence[str] = ("contents", "systems", "methods", "comparison", "variants", "sweeps", "glossary")
    indices: Sequence[str] | None = None
    plots: Sequence[str] | None = None
    logo: bytes | None = None
    commentary: Mapping[str, str] = field(default_factory=dict)
    template: Mapping[str, bytes] = field(default_factory=dict)
    """A house template, then its files, by path from its folder."""
    template_folder: str = ""
    """For messages."""
    carried: Mapping[str, bytes] = field(default_factory=dict)
    """The inputs to attach to the PDF, by their path in the provenance."""

    def chosen_indices(self, indices: Iterable[str]) -> list[str]:
        """Those to print, in the user's order or else the catalogue's."""
        available = set(indices)
        if self.indices is None:
            return sorted(available, key=_RANK.__getitem__)
        return [index for index in dict.fromkeys(self.indices) if index in available]

    def main_rows(self, indices: Sequence[str]) -> list[int]:
        """The places of the indices that a PDF sets side by side: not those that only restate or refine another."""
        return [at for at, index in enumerate(indices) if self.indices is not None or index not in _SECONDARY]

    def plot_rank(self, id: str) -> int | None:
        """None for a plot that is not to be printed."""
        if self.plots is None:
            return 0
        return next((rank for rank, pattern in enumerate(self.plots) if fnmatchcase(id, pattern)), None)
