"""Minimal cut sets."""

from tests.reference.driver import case
from tests.support import result_of


def outage(data):
    return {"failure_rate_per_yr": data.get("lambda", data.get("lambda_total")), "mttr_h": data["r"]}


def network(components, source="source", load="load", **keys):
    system = {"type": "scheme", "components": components, "sources": [source], **keys}
    return result_of({**system, "load_points": [{"id": "load", "node": load}]}, "cut-sets")


def figures(result, at="system"):
    return {"lambda": result.value("SAIFI", at), "r": result.value("CAIDI", at), "U": result.value("SAIDI", at)}


@case("distribution", "dual-transformer-feeder", rel=1e-6)
def two_branches_as_a_network(data):
    inputs, branch = data["inputs"], data["inputs"]["each_branch"]
    branches = [
        {"id": f"{name}{side}", "from": start, "to": end, **outage(branch[name])}
        for side in "ab"
        for name, start, end in (("line", "source", side), ("transformer", side, "load"))
    ]
    busbars = [{"id": node, "node": node, **outage(inputs[f"{node}_busbar"])} for node in ("source", "load")]
    return {"branches_only": figures(network(branches)), "with_busbars": figures(network(branches + busbars))}


@case("distribution", "dual-transformer-feeder", rel=1e-6)
def two_branches_as_blocks(data):
    inputs, branch = data["inputs"], data["inputs"]["each_branch"]
    components = [{"id": f"{name}{side}", **outage(branch[name])} for side in "ab" for name in branch]
    components += [{"id": name, **outage(inputs[name])} for name in ("source_busbar", "load_busbar")]
    branches = {"parallel": [{"series": [f"{name}{side}" for name in branch]} for side in "ab"]}
    blocks = {"branches_only": branches, "with_busbars": {"series": ["source_busbar", branches, "load_busbar"]}}
    return {
        name: figures(result_of({"type": "scheme", "components": components, "blocks": block}, "cut-sets"))
        for name, block in blocks.items()
    }


@case("distribution", "parallel-maintenance-common-mode", rel=1e-6)
def maintenance_and_common_mode(data):
    line = data["inputs"]["two_identical_lines"]
    row = {"from": "source", "to": "load", "common_mode": "both", **outage(line)}
    row |= {"planned_rate_per_yr": line["maintenance_per_year"], "planned_h": line["maintenance_h"]}
    common_modes = [{"id": "both", **outage(data["inputs"]["common_mode"])}]
    result = network([{"id": id, **row} for id in "ab"], common_modes=common_modes)
    return {
        "forced_overlap": figures(result, "event/second-order"),
        "maintenance_overlap": figures(result, "event/maintenance-overlap"),
        "total": figures(result),
    }


@case("distribution", "substation-active-failures", rel=1e-6)
def active_failures_and_stuck_breakers(data):
    inputs = data["inputs"]
    breaker = {"type": "breaker", "stuck_probability": inputs["breakers_B"]["stuck_probability"]}
    kinds = {
        letter: {**outage(inputs[name]), "active_rate_per_yr": inputs[name]["lambda_active"], **keys}
        for letter, name, keys in (("B", "breakers_B", breaker), ("T", "transformers_T", {}))
    }
    components = [{"id": node, "node": node, **outage(inputs["busbars_HV_LV"])} for node in ("HV", "LV")]
    for path in inputs["paths"]:
        first, *ids, last = path.split("-")
        nodes = [first, *(f"after {id}" for id in ids[:-1]), last]
        components += [{"id": id, "from": nodes[at], "to": nodes[at + 1], **kinds[id[0]]} for at, id in enumerate(ids)]
    result = network(components, inputs["supply"], inputs["load"], switching_h=inputs["switching_h"])
    listed = next(column.values for column in result.tables[0].columns if column.name == "Kind")
    names = {"first_order": "first-order", "second_order": "second-order"}
    names |= {"active": "active-failure", "stuck_breaker": "stuck-breaker"}
    parts = {name: {**figures(result, f"event/{kind}"), "events": listed.count(kind)} for name, kind in names.items()}
    return {**parts, "total": figures(result)}
