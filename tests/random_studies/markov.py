"""Random state diagrams, with the state-space method."""


def build(dice):
    ids = dice.ids("S", 2, 5)
    states = [{"id": id, **dice.some(0.2, failed=True)} for id in ids]
    states[0].pop("failed", None)
    states[-1] |= dice.some(0.9, failed=True)
    ring = list(zip(ids, [*ids[1:], ids[0]], strict=True))
    if dice.chance(0.1):
        ring.pop()  # The last state is never left.
    pairs = dict.fromkeys(ring + [tuple(dice.sample(ids, 2)) for _ in range(dice.randint(0, 3))])
    transitions = []
    for state in states:
        exits = [{"from": start, "to": end} for start, end in pairs if start == state["id"]]
        if exits:
            _time_the_stay(dice, state, exits)
        transitions += exits
    system = {"type": "markov", "states": states, "transitions": transitions}
    if dice.chance(0.4):
        for state in states:
            state["capacity_mw"] = 0 if state.get("failed") else dice.randint(20, 100)
    if dice.chance(0.2):
        for state, share in zip(states, dice.shares(len(states)), strict=True):
            state["start_probability"] = share
    else:
        system["start"] = dice.pick(ids[0], dice.choice(ids))
    system |= dice.some(0.4, demand_mw=dice.randint(10, 80), period_h=168, groups={"GR1": dice.several(ids, 3)})
    return system, [{"type": "state-space", **dice.some(0.5, times_h=dice.several([1, 24, 500], 2))}]


def _time_the_stay(dice, state, exits):
    state |= dice.some(0.1, weibull_shape=dice.pick(0.8, 1, 2))
    if dice.chance(0.2):
        state["mean_stay_h"] = dice.pick(10, 300)
        for exit, share in zip(exits, dice.shares(len(exits)), strict=True):
            exit["probability"] = share
    else:
        for exit in exits:
            exit |= dice.pick({"rate_per_h": 0.02}, {"rate_per_yr": dice.randint(1, 40)}, {"mean_time_h": 25})
