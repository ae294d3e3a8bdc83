"""Random radial networks, and the methods that can study them."""

CLEARING = ("breaker", "recloser", "fuse")
CUSTOMER_TYPES = ("homes", "shops")
TWIN = "S99"
"""The section that lies in parallel with another, and has no devices."""


def build(dice):
    nodes = dice.ids("N", 2, 8)
    system = {"type": "feeder", "sources": [nodes[0]], "components": [{"id": "K1", **_failures(dice, per_km=True)}]}
    system["sections"] = [_section(dice, number, pair) for number, pair in enumerate(dice.tree(nodes), 1)]
    system["devices"] = _devices(dice, system["sections"], nodes[0])
    if dice.chance(0.2):
        first = dice.choice(system["sections"])
        first["parallel"] = dice.pick("phases", "redundant")
        first["feeder"] = "FD1"  # By default it would be named after whichever of the two ids comes first.
        twin = _section(dice, 0, (first["from"], first["to"]))
        if first["parallel"] == "redundant":  # Beside a section that never fails, no outage data can matter.
            for section in (first, twin):
                if "component" not in section and "mttr_h" not in section:
                    section["component"] = "K1"
        system["sections"].append(twin | {"id": TWIN, "parallel": first["parallel"]})
    system["load_points"] = _load_points(dice, nodes)
    if dice.chance(0.4):
        system["components"].append({"id": "K2", **_failures(dice, per_km=False)})
        dice.choice(system["load_points"])["transformer"] = "K2"
    if dice.chance(0.2):
        system["equipment"] = [{"id": "E1", "node": dice.choice(nodes), **_failures(dice, per_km=False)}]
    loaded = system["load_points"][0]
    if dice.chance(0.6):
        system["ties"] = [_tie(dice, id, nodes, "average_kw" in loaded) for id in dice.ids("T", 1, 2)]
    if "average_kw" in loaded and dice.chance(0.3):
        system["damage"] = _damage(dice)
    if "peak_kw" in loaded:
        system |= dice.some(0.3, tie_load="peak", damage_load="peak")
    if "replacement_h" in system["components"][0]:
        system |= dice.some(0.6, restoration="replacement")
    system |= dice.some(0.2, fuse_clearing_probability=0.9)
    counting = dice.some(0.3, sustained=dice.threshold(), include_planned=True)
    years = {"years": 300, **dice.some(0.7, seed=dice.randrange(1000))}
    if "average_kw" in loaded:
        years = dice.yearly_simulation(300, ["SAIFI", "SAIDI", "EENS"])
    years |= dice.some(0.1, statistics_at=[dice.pick("feeder", "load_point")])
    return system, dice.several(
        [{"type": "failure-effects", **counting}, {"type": "sequential", **counting, **years}], 2
    )


def _failures(dice, per_km):
    per = "per_km_yr" if per_km else "per_yr"
    data = {f"failure_rate_{per}": dice.amount(2, 30) / 100, "mttr_h": dice.pick(0.25, 2, 5, 8, 40)}
    data |= dice.some(0.25, replacement_h=dice.pick(1, 3), **{f"temporary_rate_{per}": 0.5})
    if dice.chance(0.25):
        data |= {f"planned_rate_{per}": 0.2, "planned_h": dice.pick(0.02, 4)}
    if dice.chance(0.2):
        law = dice.pick("fixed", "lognormal", "weibull", "gamma")
        data |= {"repair_distribution": law} if law == "fixed" else {"repair_distribution": law, "repair_sd_h": 1}
    return data


def _section(dice, number, pair):
    start, end = dice.sample(pair, 2)
    section = {"id": f"S{number}", "from": start, "to": end, "length_km": dice.amount(1, 6)}
    return section | dice.pick({"component": "K1"}, {"component": "K1"}, _failures(dice, dice.chance(0.5)), {})


def _devices(dice, sections, source):
    devices = []
    for section in sections:
        for end in ("from", "to"):
            is_head = section[end] == source
            if dice.chance(0.95 if is_head else 0.3):
                type = dice.pick("breaker", "recloser") if is_head else dice.pick(*CLEARING, "disconnector", "switch")
                device = {"id": f"Q{len(devices) + 1}", "type": type, "section": section["id"], "end": end}
                device["switching_h"] = switching_h(dice)
                if type in CLEARING and not is_head:
                    device |= dice.some(0.2, clearing_probability=dice.pick(0, 0.8))
                if type in ("breaker", "fuse"):
                    device |= dice.some(0.2, reset_h=0.5)
                if type == "recloser":
                    device |= dice.some(0.5, fuse_saving=True)
                devices.append(device)
    return devices


def switching_h(dice):
    return dice.pick(0.02, 0.5, 1, 1, 3, 12)


def _load_points(dice, nodes):
    has_load, has_peak, has_types = dice.chance(0.85), dice.chance(0.4), dice.chance(0.3)
    points = []
    for id in dice.ids("LP", 1, 5):
        point = {"id": id, "node": dice.choice(nodes), "customers": dice.amount(1, 300)}
        if has_load:
            point["average_kw"] = dice.amount(20, 500)
        if has_load and has_peak:
            point["peak_kw"] = 2 * point["average_kw"]
        if has_types:
            point["customer_type"] = dice.choice(CUSTOMER_TYPES)
        points.append(point)
    return points


def _tie(dice, id, nodes, has_loads):
    start, end = dice.sample([*nodes[1:], "EXTERNAL"], 2)
    tie = {"id": id, "from": start, "to": end, "switching_h": switching_h(dice)}
    if has_loads:
        tie |= dice.some(0.3, capacity_kw=dice.amount(100, 900))
    return tie | dice.some(0.3, transfer_probability=dice.pick(0, 0.6))


def _damage(dice):
    points = dice.several([(0.5, 2), (4, 9), (8, 30)], 3)
    rows = [{"duration_h": hours, "cost_per_kw": cost} for hours, cost in sorted(points)]
    if dice.chance(0.4):
        rows.append({"customer_type": dice.choice(CUSTOMER_TYPES), "duration_h": 1, "cost_per_kw": 12})
    return rows
