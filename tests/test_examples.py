"""What must hold for every shipped example, and so for every method."""

import pickle
from dataclasses import replace

import jsonschema
import pytest
from ruamel.yaml import YAML

import gridproof
from gridproof.methods.registry import all_methods
from gridproof.results.catalogue import CATALOGUE
from gridproof.runner.examples import examples
from gridproof.runner.workers import Cores
from gridproof.scenario.schema import json_schema
from tests.support import example, example_path


def as_on_processes(cores, function, shared, blocks):
    """All is copied there and back, but no process has to start."""

    def copied(value):
        return pickle.loads(pickle.dumps(value))

    function, shared = copied((function, shared))
    return (copied(function(shared, copied(block))) for block in blocks)


@pytest.mark.slow
@pytest.mark.parametrize("name", examples())
def test_an_example_passes_gives_what_it_provides_and_is_the_same_on_any_workers(name, tmp_path, monkeypatch):
    scenario = example(name)
    results = gridproof.run(scenario, workers=1, out=tmp_path, formats=["html", "csv", "xlsx"])
    assert results.passed
    for id, task in scenario.methods.items():
        offered = {
            (index, kind if kind == "system" else f"{kind}/{element}")
            for kind, provided in task.method.provides(task.system, task.options).items()
            for element in ([""] if kind == "system" else provided.ids)
            for index in provided.indices
        }
        assert {(each.index, each.at) for each in results[id].indices if each.statistic == "mean"} == offered
        assert all(each.note for each in results[id].indices if each.value is None)
        assert results[id].assumptions
    written = (tmp_path / "results.json").read_text(encoding="utf-8")
    monkeypatch.setattr(Cores, "_map_on_processes", as_on_processes)
    base = replace(gridproof.load(example_path(name)), sweeps=[], checks=[])
    again = gridproof.run(replace(base, variants={"base": base.variants["base"]}), workers=3)
    assert again.results == [each for each in results.results if each.variant == "base"]
    assert gridproof.Results.from_json(written).to_json() == written


@pytest.fixture(scope="module")
def schema():
    return json_schema()


def test_the_json_schema_is_a_valid_one(schema):
    jsonschema.Draft202012Validator.check_schema(schema)


@pytest.mark.parametrize("name", examples())
def test_an_example_fits_the_json_schema(name, schema):
    yaml = YAML(typ="safe")
    yaml.constructor.add_constructor("tag:yaml.org,2002:timestamp", lambda loader, node: node.value)
    document = yaml.load(example_path(name))
    assert list(jsonschema.Draft202012Validator(schema).iter_errors(document)) == []
    next(iter(document["systems"].values()))["no_such_key"] = 1
    assert not jsonschema.Draft202012Validator(schema).is_valid(document)


def test_every_method_appears_in_an_example():
    used = {id(task.method) for name in examples() for task in example(name).methods.values()}
    assert [(method.system.type, method.type) for method in all_methods() if id(method) not in used] == []


def test_no_index_is_defined_twice():
    from gridproof.results.catalogue import _FAMILIES

    assert len(CATALOGUE) == sum(len(family.INDICES) for family in _FAMILIES)
