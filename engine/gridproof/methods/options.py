"""The base of every block of settings in a scenario, and the kinds of value they hold."""

from decimal import Decimal, InvalidOperation
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, GetJsonSchemaHandler, field_validator
from pydantic_core import CoreSchema

from gridproof.methods.option_help import help_by_field


class Options(BaseModel):
    """Scalars arrive as the text that was typed, and each field converts its own."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        described = handler(schema)
        properties = handler.resolve_ref_schema(described)["properties"]
        for name, text in help_by_field(cls).items():
            if field := cls.model_fields.get(name):
                properties[field.alias or name]["description"] = text
        return described

    @field_validator("*")
    @classmethod
    def _can_be_computed_with(cls, value: Any) -> Any:
        if isinstance(value, float) and value and not 1e-100 <= abs(value) <= 1e100:
            raise ValueError(f"{value:g} is too {'small' if abs(value) < 1 else 'large'} to compute with")
        return value


class OptionError(ValueError):
    """Raised by a model's validator to point at one of its keys."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def _whole(value: Any) -> Any:
    """Lets 1e6 stand for a million."""
    try:
        number = Decimal(value) if isinstance(value, str) else None
    except InvalidOperation:
        return value
    if number is not None and number.is_finite() and number.adjusted() < 40 and number == number.to_integral_value():
        return int(number)
    return value


Whole = Annotated[int, BeforeValidator(_whole)]
Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
