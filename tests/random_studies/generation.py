"""Random generation systems, on one node or in areas, and the methods that can study them."""

from dataclasses import dataclass

from tests.random_studies.dice import YEAR_H

KNOWN_LOADS = ("series_mw", "series_mw", "series_mw", "constant_mw", "levels", "two_level", "daily_steps")
RANDOM_LOADS = ("normal", "distribution", "duration_curve", "random_peaks", "random_steps")
SCREENING = ("two-moment", "node-elimination", "concentrated", "chord")
APPROXIMATIONS = ("normal", "poisson", "fleet-equivalent", "equivalent-generation", "equivalent-system")


@dataclass(frozen=True)
class Setting:
    """What the parts of one system must agree on."""

    steps: int
    step_h: float
    areas: list[str]
    chronological: bool
    """Whether loads are known instant by instant and all outages have times, as a sequential simulation needs."""

    @property
    def is_interconnected(self):
        return len(self.areas) > 1

    @property
    def period_h(self):
        return self.steps * self.step_h


def build(dice):
    steps, step_h = dice.pick((1, 1), (1, YEAR_H), (4, 6), (8, 6), (24, 1), (6, 0.5), (12, 730), (12, 730), (52, 168))
    setting = Setting(
        steps, step_h, dice.ids("A", dice.pick(1, 2, 2, 2), 4) if dice.chance(0.5) else [], dice.chance(0.7)
    )
    system = {"type": "generation"}
    if setting.areas:
        _add_areas(dice, setting, system)
    else:
        system["load"] = _load(dice, setting)
    for area in setting.areas or [None]:
        if area is None or "load" in system["areas"][area]:
            for _ in range(dice.randint(1, 3)):
                add_unit(dice, setting, system, area)
    if setting.chronological:
        _add_flexible_resources(dice, setting, system)
    if "units" in system:
        _add_maintenance(dice, setting, system)
    _add_load_changes(dice, setting, system)
    return system, _methods(dice, setting, system)


def _load(dice, setting):
    forms = KNOWN_LOADS if setting.chronological else KNOWN_LOADS + RANDOM_LOADS * 2
    form = dice.choice(forms)
    if form in ("daily_steps", "random_steps") and (setting.period_h % 24 or setting.step_h > 6):
        form = "series_mw"
    low, high = dice.amount(10, 40), dice.randint(41, 90)
    period = {"period_h": setting.period_h}
    load = {} if form in ("normal", "distribution", "duration_curve") else {"step_h": setting.step_h}
    match form:
        case "series_mw":
            load["series_mw"] = [dice.amount(low, high) for _ in range(setting.steps)]
        case "constant_mw":
            load |= {"constant_mw": dice.pick(low, high, high), **period}
        case "levels":
            lengths = [1, setting.steps - 1] if setting.steps > 1 else [1]
            load["levels"] = [{"load_mw": dice.amount(low, high), "duration_h": n * setting.step_h} for n in lengths]
        case "two_level" | "random_peaks":
            peak = {"max_mw": high} if form == "two_level" else {"peaks": _levels(dice, high, high + 20)}
            peak_h = setting.step_h if setting.steps > 1 else setting.step_h / 2
            load |= {"two_level": {"min_mw": low, **peak, "peak_h": peak_h, "cycle_h": setting.period_h}, **period}
        case "daily_steps" | "random_steps":
            evening = [{"load_mw": high}] if form == "daily_steps" else _levels(dice, low, high)
            day = [{"step": "day", "duration_h": 18, "load_mw": low}]
            day += [{"step": "evening", "duration_h": 6, **level} for level in evening]
            if setting.period_h == 48 and dice.chance(0.5):
                day = [{"day_type": "work", "days": 1, **step} for step in day]
                day.append({"day_type": "rest", "days": 1, "step": "all", "duration_h": 24, "load_mw": low})
            load |= {"daily_steps": day, **period}
        case "normal":
            load |= {"normal": {"mean_mw": high, "sd_mw": dice.randint(1, 20)}, **period}
        case "distribution":
            load |= {"distribution": _levels(dice, low, high), **period}
        case "duration_curve":
            points = [(0, high), (0.25, (low + high) // 2), (1, low)]
            load |= {"duration_curve": [{"time_share": share, "load_mw": mw} for share, mw in points], **period}
    return load


def _levels(dice, low, high):
    return [{"load_mw": dice.randint(low, high), "probability": share} for share in dice.shares(dice.randint(1, 3))]


def _add_areas(dice, setting, system):
    counts_customers = dice.chance(0.4)
    system["areas"] = {}
    for id in setting.areas:
        area = {"load": _load(dice, setting)}
        if not setting.chronological and dice.chance(0.1):
            imbalance = {"mean_mw": dice.randint(-40, 5), "sd_mw": 15, "period_h": setting.period_h}
            area = {"imbalance": imbalance, "sharing_weight_mw": dice.randint(20, 90)}
        if counts_customers:
            area["customers"] = dice.amount(100, 5000)
        system["areas"][id] = area
    pairs = [pair for pair in dice.tree(setting.areas) if dice.chance(0.9)]
    if setting.is_interconnected and dice.chance(0.3):
        pairs.append(tuple(dice.sample(setting.areas, 2)))
    for number, (start, end) in enumerate(pairs, 1):
        _add_tie(dice, setting, system, {"id": f"T{number}", "from": start, "to": end})
    if pairs and dice.chance(0.2):
        start, end = dice.choice(pairs)
        limits = {"capacity_mw": dice.amount(5, 20), **dice.some(0.5, reverse_capacity_mw=dice.amount(5, 20))}
        system["interfaces"] = [{"from": start, "to": end, **limits}]
    system |= dice.some(0.08, merge_areas=True)


def _add_tie(dice, setting, system, tie):
    if dice.chance(0.1):
        tie["unlimited"] = True
    else:
        tie["capacity_mw"] = dice.amount(5, 40)
        if dice.chance(0.15):
            tie["profile"] = _new_profile(dice, setting, system)
    if tie.get("capacity_mw") and dice.chance(0.15):
        _add_states(dice, setting, system, "tie", tie)
    else:
        tie |= dice.outage_data(400, 20, never_fails=0.5)
        if "capacity_mw" in tie:
            tie |= dice.some(0.3, reverse_capacity_mw=dice.amount(5, 40))
    system.setdefault("ties", []).append(tie)


def add_unit(dice, setting, owner, area, prefix="G"):
    """`owner` is a system, or the addition of a planning method."""
    units = owner.setdefault("units", [])
    unit = {"id": f"{prefix}{len(units) + 1}", "capacity_mw": dice.amount(15, 60, zero=0.02)}
    unit |= dice.some(0.4, count=dice.randint(1, 3))
    if area:
        unit["area"] = area
    if units:
        unit |= dice.some(0.04, in_service=False)
    units.append(unit)
    if unit["capacity_mw"] and dice.chance(0.15):
        _add_states(dice, setting, owner, "unit", unit)
        return
    unit |= dice.outage_data(200, 20, timed=setting.chronological or dice.chance(0.7))
    if "mttf_h" in unit and dice.chance(0.15):
        unit |= {"repair_distribution": dice.pick("lognormal", "weibull", "gamma", "normal"), "repair_sd_h": 6}
        unit |= dice.some(0.3, failure_distribution="fixed")
    elif "mttf_h" in unit and dice.chance(0.15):
        unit |= {"start_failure_probability": dice.pick(0, 0.1), "mean_need_h": 5, "mean_reserve_h": 30}
        unit["start_order"] = len(units)
    elif dice.chance(0.15):
        unit["profile"] = _new_profile(dice, setting, owner, prefix + "P")
    elif dice.chance(0.08):
        series = [dice.randint(0, unit["capacity_mw"]) for _ in range(setting.steps)]
        owner.setdefault("capacity_series_mw", {})[unit["id"]] = series


def _add_states(dice, setting, owner, kind, row):
    capacities = {"up": row["capacity_mw"], "derated": row["capacity_mw"] // 2, "down": 0}
    states = [{kind: row["id"], "state": state, "capacity_mw": mw} for state, mw in capacities.items()]
    if setting.chronological or dice.chance(0.5):
        moves = [("up", "derated", 0.005), ("up", "down", 0.002), ("derated", "up", 0.05), ("down", "up", 0.04)]
        owner.setdefault(f"{kind}_transitions", []).extend(
            {kind: row["id"], "from": start, "to": end, "rate_per_h": rate} for start, end, rate in moves
        )
        if dice.chance(0.2):
            states[-1] |= {"distribution": "weibull", "sd_h": 10}
    else:
        for state, share in zip(states, dice.shares(3), strict=True):
            state["probability"] = share
    owner.setdefault(f"{kind}_states", []).extend(states)


def _new_profile(dice, setting, owner, prefix="P"):
    profiles = owner.setdefault("profiles", {})
    name = f"{prefix}{len(profiles) + 1}"
    profiles[name] = [dice.pick(0, 0.25, 0.5, 1, 1) for _ in range(setting.steps)]
    return name


def _add_flexible_resources(dice, setting, system, prefix=""):
    def resource(id):
        row = {"id": id, "power_mw": dice.amount(5, 25), **dice.outage_data(300, 20, never_fails=0.6)}
        if setting.areas:
            row["area"] = dice.choice(setting.areas)
        if dice.chance(0.1):
            row["profile"] = _new_profile(dice, setting, system, prefix + "FP")
        return row

    energy_mwh = dice.amount(10, 40) * setting.step_h
    if dice.chance(0.25):
        system["storage"] = [
            resource(id)
            | {"energy_mwh": energy_mwh, "initial_mwh": energy_mwh * dice.pick(0, 0.5, 1)}
            | dice.some(0.3, charge_mw=dice.amount(5, 20), charge_efficiency=0.9, discharge_efficiency=0.8)
            | dice.some(0.2, retention_per_h=0.999)
            for id in dice.ids(prefix + "S", 1, 2)
        ]
        inflow = [dice.randint(0, 5) for _ in range(setting.steps)]
        system |= dice.some(0.3, inflow_series_mw={prefix + "S1": inflow})
    if dice.chance(0.12):
        debt = {"energy_mwh": energy_mwh, "payback_h": dice.randint(1, 3) * setting.step_h}
        debt |= dice.some(0.4, repayment_mw=dice.amount(5, 20), interest_per_h=0.01 / setting.step_h)
        system["load_shifting"] = [resource(prefix + "D1") | debt]
    if dice.chance(0.12):
        budgets = dice.some(0.5, max_call_h=2 * setting.step_h, max_calls=dice.randint(1, 3), max_energy_mwh=energy_mwh)
        system["interruptible_load"] = [resource(prefix + "I1") | budgets]


def _add_maintenance(dice, setting, system):
    unit = dice.choice(system["units"])
    if setting.steps == 52 and dice.chance(0.4):
        unit["maintenance_weeks_per_yr"] = dice.randint(1, 6)
        system |= dice.some(0.8, schedule_maintenance="levelled-reserve")
    elif setting.steps > 2 and dice.chance(0.15):
        window = {"start_h": dice.randint(0, 1) * setting.step_h, "duration_h": setting.step_h}
        member = {"member": 1} if unit.get("count", 1) > 1 else {}
        system["maintenance"] = [{"unit": unit["id"], **member, **window}]


def _add_load_changes(dice, setting, system):
    loads = [area.get("load") for area in system["areas"].values()] if setting.areas else [system["load"]]
    if None in loads:
        return
    system |= dice.some(0.15, load_scale=dice.pick(0.5, 1.1, 1.5), load_add_mw=dice.pick(5, 10))
    if dice.chance(0.15):
        system["load_uncertainty"] = [{"factor": factor, "weight": dice.randint(1, 3)} for factor in (0.9, 1, 1.2)]
    if setting.steps % 2 == 0 and all("series_mw" in load for load in loads) and dice.chance(0.4):
        half = {"duration_h": setting.period_h / 2}
        system["weather_years"] = [{"id": id, "weight": dice.randint(1, 3), **half} for id in ("Y1", "Y2")]
    if dice.chance(0.1):
        for load in loads if setting.chronological else ():
            load["start"] = "2031-03-01"


def _methods(dice, setting, system):
    is_flexible = any(key in system for key in ("storage", "load_shifting", "interruptible_load"))
    rows = [row for key in ("units", "unit_states", "tie_states") for row in system.get(key, [])]
    has_peakers = any("mean_need_h" in row for row in rows)
    is_exponential = not any("distribution" in key for row in rows for key in row)
    sharing = _sharing(dice, setting)
    methods = []
    if not is_flexible:
        methods.append(_area_reduction(dice, sharing) if setting.is_interconnected else _convolution(dice))
        importance = dice.some(0.15, importance="cross-entropy")
        methods.append({"type": "state-sampling", **sharing, **dice.simulation("samples", 4000), **importance})
    if setting.chronological:
        for type in ("sequential", "transition-sampling") if is_exponential else ("sequential",):
            clock = "steps" if is_flexible or has_peakers else dice.pick("steps", "continuous")
            years = dice.yearly_simulation(120, ["EENS", "LOLE", "SAIFI", "LOLF"])
            methods.append({"type": type, "clock": clock, **sharing, **years})
            if setting.is_interconnected:
                methods[-1] |= dice.some(0.2, tie_years=50)
    methods = [method for method in methods if dice.chance(0.8)] or methods
    if type := dice.in_turn(None, "capacity-credit", None, None, "optimal-reserve", None, None):
        methods.append(_planning(dice, setting, type, simulated=is_flexible or setting.is_interconnected))
    return methods


def _sharing(dice, setting):
    if not setting.is_interconnected or dice.chance(0.4):
        return {}
    rule = dice.pick("own-load-first", "proportional", "priority", "isolated")
    if rule == "priority":
        return {"sharing": rule, "priority": dice.sample(setting.areas, len(setting.areas))}
    return {"sharing": rule}


def _convolution(dice):
    if dice.chance(0.8):
        return {"type": "convolution", **dice.some(0.1, capacity_step_mw=5)}
    method = {"type": "convolution", "approximation": dice.choice(APPROXIMATIONS)}
    if method["approximation"] == "fleet-equivalent":
        method |= dice.some(0.5, exact_sizes=1)
    if method["approximation"].startswith("equivalent"):
        method |= dice.some(0.5, tail_probability=0.01)
    return method


def _area_reduction(dice, sharing):
    if dice.chance(0.8):
        return {"type": "area-reduction", **sharing, **dice.some(0.3, step_mw=dice.pick(1, 4))}
    method = {"type": "area-reduction", "algorithm": dice.choice(SCREENING)}
    if method["algorithm"] == "node-elimination":
        method |= dice.some(0.5, split=dice.pick("supply-and-demand", "equalising"))
    return method


def _planning(dice, setting, type, simulated):
    options = {}
    if simulated:
        options = {"years": 40} if setting.chronological else {"samples": 1000}
    area = dice.choice(setting.areas) if setting.areas else None
    if area:
        options |= dice.some(0.3, area_shares={area: 1})
    addition = {}
    add_unit(dice, setting, addition, area, prefix="N")
    if type == "capacity-credit":
        if "years" in options and dice.chance(0.5):
            _add_flexible_resources(dice, setting, addition, prefix="N")
        options |= dice.some(0.3, index=dice.pick("LOLE", "EENS"), at_lole_h=setting.period_h / 20, tolerance_mw=0.1)
        return {"type": "capacity-credit", "addition": addition, **options}
    options |= {"damage_per_mwh": dice.pick(500, 10000), **dice.some(0.2, variable_cost_per_mwh=80)}
    if dice.chance(0.7):
        options["capacity_cost_per_mw_yr"] = 60000
    else:
        options |= {"investment_per_mw": 600000, "life_yr": 20, "discount_rate": dice.pick(0, 0.06)}
        options |= dice.some(0.4, fixed_cost_per_mw_yr=9000)
    if setting.period_h < 8736 or dice.chance(0.1):
        options["hours_per_year"] = 4000
    addition["units"][0].pop("count", None)
    return {"type": "optimal-reserve", **options, **dice.pick({}, {"derating": 0.9}, {"addition": addition})}
