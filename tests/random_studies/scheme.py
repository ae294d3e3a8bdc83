"""Random meshed supplies and block diagrams, with the method of cut sets."""

TYPES = ("breaker", "breaker", "fuse", "switch", "disconnector", "line", "transformer")


def build(dice):
    system = _blocks(dice) if dice.chance(0.3) else _meshed(dice)
    if len(system["components"]) > 1 and dice.chance(0.25):
        system["common_modes"] = [{"id": "CM1", **dice.outage_data(200_000, 10, never_fails=0)}]
        for component in dice.sample(system["components"], 2):
            component["common_mode"] = "CM1"
    options = dice.some(0.3, max_order=dice.randint(1, 3), active_overlaps=False)
    return {"type": "scheme", "switching_h": 1, **system}, [{"type": "cut-sets", **options}]


def _component(dice, id):
    component = {"id": id, **dice.outage_data(40_000, 20)}
    if dice.chance(0.2):
        component |= {"planned_rate_per_yr": dice.pick(0, 1), "planned_h": 8}
    return component | dice.some(0.2, switching_h=dice.pick(0.25, 2, 50), switching="automatic")


def _as_standby(dice, component):
    component |= {"normally_open": True, **dice.some(0.4, transfer_probability=dice.pick(0, 0.9))}


def _meshed(dice):
    nodes = dice.ids("N", 2, 6)
    loops = [tuple(dice.sample(nodes, 2)) for _ in range(dice.randint(0, 3))]
    components = []
    for number, (start, end) in enumerate(dice.tree(nodes) + loops, 1):
        component = _component(dice, f"C{number}") | {"type": dice.choice(TYPES), "from": start, "to": end}
        if "mttf_h" in component or "mttr_h" in component:
            component |= dice.pick({}, {}, {"active_share": 0.5}, {"active_share": 1}, {"active_share": 0})
            if "mttf_h" in component and "active_share" not in component:
                component |= dice.some(0.4, active_rate_per_yr=0.05)
        if component["type"] in ("breaker", "fuse"):
            component |= dice.some(0.4, stuck_probability=dice.pick(0, 0.05))
        if number >= len(nodes) and dice.chance(0.4):
            _as_standby(dice, component)
        components.append(component)
    if dice.chance(0.4):
        components.append(_component(dice, "BB1") | {"type": "busbar", "node": dice.choice(nodes)})
    has_load = dice.chance(0.7)
    points = [{"id": id, "node": dice.choice(nodes), "customers": dice.amount(1, 200)} for id in dice.ids("LP", 1, 3)]
    for point in points if has_load else ():
        point["average_kw"] = dice.amount(50, 900)
    return {"sources": nodes[: dice.pick(1, 1, 2)], "components": components, "load_points": points}


def _blocks(dice):
    components = [_component(dice, id) for id in dice.ids("C", 3, 6)]
    ids = [component["id"] for component in components]
    if dice.chance(0.3):
        _as_standby(dice, components[0])
    blocks = [{"parallel": ids[:2]}, *ids[2:3]]
    if len(ids) > 3:
        blocks.append({"at_least": dice.randint(1, len(ids) - 3), "of": [*ids[3:], dice.choice(ids[1:3])]})
    points = dice.some(0.5, load_points=[{"id": "LP1", "average_kw": dice.amount(50, 900)}])
    return {"components": components, "blocks": {dice.pick("series", "series", "parallel"): blocks}, **points}
