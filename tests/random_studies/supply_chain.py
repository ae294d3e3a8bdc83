"""Random supply chains, with the search for their best design."""

LOSSES = (
    {"no_load_loss_kw": 0.5, "load_loss_kw": 2},
    {"rated_load_loss_kw": 6, "rating_kva": 630},
    {"resistance_ohm": 0.8, "voltage_kv": 10},
)


def build(dice):
    sizes = [key for key in ("weight_kg", "space_m2", "volume_m3") if dice.chance(0.25)]
    is_timed, has_losses = dice.chance(0.85), dice.chance(0.3)

    def copy():
        data = {"investment": dice.amount(5, 90) * 1000, **dice.some(0.4, upkeep_rate=0.03)}
        data |= dice.outage_data(20_000, 60, timed=is_timed, never_fails=0.08)
        data |= {key: dice.randint(1, 9) for key in sizes}
        return data | dice.choice(LOSSES) if has_losses else data

    system = {"type": "supply-chain", "stages": [], "demand_kw": dice.randint(20, 400)}
    for id in dice.ids("ST", 1, 4):
        bounds = dice.pick({"max_copies": 3}, {"max_copies": 3}, {"min_copies": 2, "max_copies": 4}, {"copies": 2})
        if dice.chance(0.25):
            system["stages"].append({"id": id, **bounds, **dice.some(0.5, mix_types=True)})
            system.setdefault("types", []).extend({"stage": id, "type": type, **copy()} for type in ("TY1", "TY2"))
        else:
            system["stages"].append({"id": id, **bounds, **copy(), **dice.some(0.05, mix_types=True)})
    if has_losses or dice.chance(0.1):
        system["power_factor"] = 0.9
    if len(system["stages"]) > 1:
        system |= dice.some(0.2, equal_copies=[["ST1", "ST2"]])
    return system, [_redundancy(dice, sizes, is_timed, has_losses)]


def _redundancy(dice, sizes, is_timed, has_losses):
    method = {"type": "redundancy", "objective": dice.pick("annual-cost", "investment", "reliability")}
    if method["objective"] == "annual-cost" or dice.chance(0.4):
        method |= {"payback_yr": 10, **dice.some(0.8, damage_per_kwh=dice.amount(1, 60))}
        if has_losses or dice.chance(0.1):
            method["loss_cost_per_kw_yr"] = 400
        if is_timed:
            method |= dice.some(0.3, damage_per_interruption=5000)
    method |= dice.some(0.3, max_investment=dice.randint(50, 500) * 1000, min_G=dice.pick(0.99, 0.99999))
    method |= {f"max_{key}": dice.randint(5, 50) for key in sizes if dice.chance(0.6)}
    if is_timed:
        method |= dice.some(0.2, max_interruptions_per_yr=0.5, stage_outages=dice.pick("independent", "one-at-a-time"))
    return method
