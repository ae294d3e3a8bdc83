import sys
from types import ModuleType

from pydantic import Field

from gridproof.methods.options import Options


class Parent(Options):
    kept: int = 1
    """Inherited,
    over two lines."""
    reworded: int = 1
    """The parent's."""
    bare: int = 1
    """The parent's."""


class Child(Parent):
    start: str = Field("", alias="from")
    """Under its key."""
    reworded: int = 2
    """The child's."""
    bare: int = 2


def help_of(model):
    return {key: field.get("description") for key, field in model.model_json_schema()["properties"].items()}


def test_the_string_below_a_field_is_its_help_in_the_schema():
    assert help_of(Child) == {
        "kept": "Inherited,\nover two lines.",
        "reworded": "The child's.",
        "bare": None,
        "from": "Under its key.",
    }


def test_options_without_a_source_file_keep_the_help_that_they_inherit(monkeypatch):
    monkeypatch.setitem(sys.modules, "notebook", ModuleType("notebook"))
    assert help_of(type("Typed", (Child,), {"__module__": "notebook"})) == help_of(Child)
