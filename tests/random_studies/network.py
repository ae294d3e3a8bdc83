"""Random networks, and the methods that can study them."""

from importlib.util import find_spec

from tests.random_studies.dice import renamed

HAS_OPTIMAL_FLOW = find_spec("casadi") is not None
LINEAR = ("mixture", "fft", "gram-charlier")


def build(dice):
    ids = dice.ids("B", 2, 5)
    system = {"type": "network", "base_mva": 100, "buses": _buses(dice, ids)}
    system["branches"] = _branches(dice, ids)
    system["units"] = _units(dice, ids)
    if dice.chance(0.25):
        members = {"branches": ", ".join(dice.several([row["id"] for row in system["branches"]], 2))}
        members |= dice.some(0.3, units=system["units"][-1]["id"])
        system["common_modes"] = [{"id": "CM1", **members, **dice.outage_data(2000, 20, never_fails=0)}]
    if dice.chance(0.3):
        system["wind_farms"] = [_wind_farm(dice, id, ids) for id in dice.ids("W", 1, 2)]
        if dice.chance(0.2):
            del system["wind_farms"][0]["weibull_shape"], system["wind_farms"][0]["weibull_scale_m_s"]
            system["wind_speeds_m_s"] = {"W1": [dice.amount(1, 20) for _ in range(120)]}
    if sum(bool(bus.get("load_sd_mw")) for bus in system["buses"]) > 1 and dice.chance(0.3):
        measure = dice.some(0.5, measure=dice.pick("spearman", "copula"))
        system["correlations"] = [{"between": ["load/*"], "coefficient": dice.pick(0, 0.6), **measure}]
    system |= dice.pick({}, {"period_h": 168}, {"load_profile": _profile(dice)}, {"load_profile": _profile(dice)})
    system |= dice.some(0.2, load_scale=dice.pick(0.5, 1.2), scale_dispatch=True)
    shedding = _shedding(dice, system)
    methods = [
        _power_flow(dice, system),
        {"type": "enumeration", **shedding, **dice.pick({"order": 1}, {"order": 3}, {"cutoff": 1e-5})},
        {"type": "state-sampling", **shedding, **dice.simulation("samples", 2000)},
        {"type": "sequential", **shedding, **dice.yearly_simulation(30, ["EENS", "SAIFI", "LOLE"])},
        _probabilistic_flow(dice, system),
        _continuity(dice, system),
    ]
    methods[2] |= dice.some(0.15, importance="cross-entropy")
    due = dice.in_turn(*methods)
    methods = [method for method in methods if method is due or dice.chance(0.2)]
    return _with_dc_lines(dice, system, methods) if dice.chance(0.3) else (system, methods)


def _with_dc_lines(dice, system, methods):
    """Their buses get numbers as ids, and the base is the case file's; see `case_file.py`."""
    buses = system["buses"]
    pairs = [dice.sample(buses, 2) for _ in range(dice.randint(1, 2))]
    if dice.chance(0.3):  # An island that only a DC line feeds.
        buses.append({**buses[-1], "id": "B9", "load_mw": dice.randint(5, 15)})
        pairs[-1][1] = buses[-1]
    system["dc_lines"] = [_dc_line(dice, start, end) for start, end in pairs]
    if len(pairs) > 1:
        system["dc_lines"][0] |= dice.some(0.2, in_service=False)
    del system["base_mva"]
    numbers = {bus["id"]: f"10{bus['id'][1:]}" for pair in pairs for bus in pair}
    return renamed(system, numbers), renamed(methods, numbers)


def _dc_line(dice, start, end):
    line = {"from": start["id"], "to": end["id"], "flow_mw": dice.amount(5, 15)}
    line |= {"minimum_mw": dice.pick(0, -20), "maximum_mw": dice.randint(15, 40)}
    line |= {"from_voltage_pu": start["voltage_pu"], "to_voltage_pu": end["voltage_pu"]}
    line |= dice.some(0.4, loss_mw=0.2, loss_share=0.02, cost_per_mwh=2)
    return line | dice.some(0.2, from_q_min_mvar=-20, from_q_max_mvar=20, to_q_min_mvar=-20, to_q_max_mvar=20)


def _buses(dice, ids):
    buses = [{"id": ids[0], "type": "slack", "voltage_pu": 1.02, **dice.some(0.2, angle_deg=10)}]
    buses += [{"id": id, "voltage_pu": 1.0} for id in ids[1:]]
    is_uncertain, has_customers, has_limits, is_drawn = (dice.chance(share) for share in (0.7, 0.5, 0.5, 0.1))
    for number, bus in enumerate(buses):
        if bus is buses[-1] or dice.chance(0.6):
            bus |= {"load_mw": dice.amount(10, 50, zero=0.03), **dice.some(0.6, load_mvar=dice.randint(-3, 12))}
            if is_uncertain:
                bus["load_sd_mw"] = dice.amount(1, 6)
            if has_customers:
                bus["customers"] = dice.amount(10, 900)
        if has_limits:
            bus |= {"voltage_min_pu": 0.97, "voltage_max_pu": 1.05}
        if is_drawn:
            bus |= {"x": number, "y": dice.randint(0, 3)}
        bus |= dice.some(0.08, shunt_mw=1, shunt_mvar=dice.pick(-5, 8))
    return buses


def _branches(dice, ids):
    pairs = dice.tree(ids) + [tuple(dice.sample(ids, 2)) for _ in range(dice.randint(0, 2))]
    branches = []
    for number, (start, end) in enumerate(pairs, 1):
        branch = {"id": f"L{number}", "from": start, "to": end, "x_pu": dice.randint(3, 12) / 100}
        branch |= {"r_pu": dice.amount(5, 20) / 1000, **dice.some(0.8, rating_mva=dice.randint(20, 90))}
        branch |= dice.some(0.1, b_pu=0.04, tap=0.98, shift_deg=1, angle_min_deg=-15, angle_max_deg=20)
        if number >= len(ids):
            branch |= dice.some(0.1, in_service=False)
        branches.append(branch | dice.outage_data(1500, 20, never_fails=0.3))
    return branches


def _units(dice, ids):
    units = []
    for id in dice.ids("G", 1, 3):
        unit = {"id": id, "bus": dice.choice(ids), "capacity_mw": dice.randint(20, 70)}
        if not units:
            unit |= {"bus": ids[0], "capacity_mw": dice.randint(90, 220)}
        unit["dispatch_mw"] = dice.amount(5, 20)
        curve = {"cost_points": f"0 0; 10 150; {unit['capacity_mw']} {unit['capacity_mw'] * 30}"}
        polynomial = {"cost_per_mwh": dice.randint(10, 60), **dice.some(0.4, cost_per_h=50, cost_per_mw2h=0.05)}
        unit |= dice.pick(curve, polynomial, polynomial)
        unit |= dice.some(0.15, minimum_mw=2, q_min_mvar=-30, q_max_mvar=40, dispatch_mvar=3)
        if units:
            unit |= dice.some(0.1, count=2, in_service=False)
        units.append(unit | dice.outage_data(600, 30))
    return units


def _wind_farm(dice, id, buses):
    farm = {"id": id, "bus": dice.choice(buses), "capacity_mw": dice.randint(5, 25)}
    farm |= {"weibull_shape": 2, "weibull_scale_m_s": 9, "cut_in_m_s": 3, "rated_m_s": 12, "cut_out_m_s": 25}
    return farm | dice.some(0.4, curve=dice.pick("quadratic", "cubic"))


def _profile(dice):
    factors = [dice.pick(0, 0.5, 0.7, 0.9) for _ in range(dice.pick(0, 1, 3))] + [dice.pick(1, 1.1)]
    if dice.chance(0.5):
        return {"factors": factors, "step_h": dice.pick(1, 6, 8760 / len(factors))}
    return {"levels": [{"factor": factor, "duration_h": dice.pick(10, 2190)} for factor in factors]}


def _shedding(dice, system):
    """The options that all composite methods share. The buses get what the rule needs, and sometimes more."""
    rule = dice.pick("proportional", "proportional", "priority", "cost")
    for needed_by, field in (("priority", "priority"), ("cost", "shedding_cost_per_mwh")):
        if rule == needed_by or dice.chance(0.1):
            for bus in system["buses"]:
                bus[field] = dice.randint(1, 3)
    return dice.pick({}, {"shedding": rule}, {"shedding": rule}) | dice.some(0.15, analysis="connectivity")


def _power_flow(dice, system):
    solvers = ["ac", "ac", "dc"]
    if HAS_OPTIMAL_FLOW:
        solvers += ["dc-opf", "opf"] if "voltage_min_pu" in system["buses"][0] else ["dc-opf"]
    solver = dice.choice(solvers)
    method = {"type": "power-flow", "solver": solver, **dice.some(0.2, load_factor=0.8)}
    if solver == "ac":
        method |= dice.some(0.3, reactive_limits=True)
    if solver.endswith("opf"):
        method |= dice.some(0.6, enforce_ratings=False)
    if "wind_farms" in system:
        method |= dice.some(0.3, wind_share=dice.pick(0, 1))
    return method


def _probabilistic_flow(dice, system):
    algorithm = dice.pick(*LINEAR, "second-order", "point-estimate", "quadrature", "sampling", "sampling")
    method = {"type": "probabilistic-flow", "algorithm": algorithm}
    method |= dice.some(0.6, outages=dice.pick("units", "branches", "both"))
    method |= dice.some(0.2, overload_on="active-power", percentiles=[10, 90], plots=["branch/L1"])
    if algorithm == "sampling":
        method |= {"samples": 256, **dice.some(0.4, sequence="sobol", seed=3, reactive_limits=True)}
    else:
        method["cutoff"] = 1e-3
    if algorithm == "gram-charlier":
        method |= dice.some(0.3, order=4)
    if algorithm in LINEAR:
        method |= dice.some(0.2, branch_outages="superposition")
        if len(system["branches"]) > 1:
            method |= dice.some(0.2, joint=["L1", "L2"])
    if algorithm == "point-estimate":
        method |= dice.pick({}, {"scheme": "2m"}, {"variance": "weighted-sums"}, {"points_on": "normal-scores"})
    if algorithm == "quadrature":
        method["nodes"] = 4
    has_limits = "voltage_min_pu" in system["buses"][0]
    if algorithm == "point-estimate" and has_limits and HAS_OPTIMAL_FLOW and "outages" not in method:
        method |= dice.pick({}, {"solver": "opf"}, {"solver": "opf", "enforce_ratings": False})
    return method


def _continuity(dice, system):
    method = {"type": "continuity", **dice.some(0.5, outages=dice.pick("units", "branches", "both"), impulses=5)}
    last = system["buses"][-1]["id"]
    feeding = next(branch["id"] for branch in system["branches"] if branch["to"] == last)
    method |= dice.some(0.3, monitored={last: feeding})
    if dice.chance(0.15):
        history = [dice.randint(10, 50) for _ in range(5 * 24)]
        method["prediction"] = {"history_mw": {last: history}, "hour": 17, "measured_mw": {last: 40}, "hours_ahead": 2}
    return method
