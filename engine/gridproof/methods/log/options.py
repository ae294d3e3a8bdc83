"""The options of the method: the rules that say which rows of a log count, and how."""

from typing import Annotated

from pydantic import Field

from gridproof.methods.contract import FromMethod
from gridproof.methods.options import Options, Positive, Whole
from gridproof.methods.row_filters import Several
from gridproof.methods.sustained import Sustained


class Rules(Options):
    sustained: Sustained
    """The threshold of a sustained interruption: {over_min: 5} or {at_least_min: 3}."""
    count_only: dict[str, Several] = Field(default_factory=dict)
    """Count just the rows whose column has this value, or one of these. Any column of the file may be named."""
    exclude: dict[str, Several] = Field(default_factory=dict)
    """Leave out the rows whose column has this value, or one of these."""
    exact_spelling: bool = False
    """Whether those two take values that differ only in spelling, such as Storm and STORM, as different."""
    t_med_min: Positive | None = None
    """The daily SAIDI above which a day is a major event day; by default from the 2.5 beta rule."""
    cemi_interruptions: Annotated[Whole, Field(ge=1, le=10**6)] = 3
    """CEMI counts the customers with this many interruptions or more."""
    celid_single_h: Positive = 4.0
    """CELID_S counts the customers with one interruption that is this long or longer."""
    celid_total_h: Positive = 6.0
    """CELID_T counts the customers whose interruptions add up to this or more."""
    customers_affected: Annotated[Whole, Field(ge=1, le=10**10)] | None = None
    """The different customers in the counted interruptions, if that is known from outside the log."""
    predicted: FromMethod | None = None
    """A forecast for the same network, to set beside the record."""

    @property
    def basis(self) -> str:
        """Tells the results of different rules apart, which are not meant to agree."""
        others = self.model_dump(exclude={"sustained", "predicted"}, exclude_defaults=True)
        return "; ".join([self.sustained.words, *(f"{key}: {value}" for key, value in others.items())]).replace("'", "")
