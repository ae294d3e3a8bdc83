"""The random choices that all builders make."""

import random
import re

ID = re.compile(r"\b[A-Z]+\d+\b")
"""Every id that can be renamed has this form and no other text does, so that it can be found wherever it is."""
YEAR_H = 8760


def renamed(node, names):
    if isinstance(node, dict):
        return {renamed(key, names): renamed(value, names) for key, value in node.items()}
    if isinstance(node, list):
        return [renamed(item, names) for item in node]
    if isinstance(node, str):
        return ID.sub(lambda id: names.get(id[0], id[0]), node)
    return node


class Dice(random.Random):
    turn = 0
    """How many earlier seeds have the same builder."""

    def in_turn(self, *choices):
        """Not left to chance, so that a few seeds meet every choice."""
        return choices[self.turn % len(choices)]

    def chance(self, probability):
        return self.random() < probability

    def pick(self, *choices):
        return self.choice(choices)

    def some(self, probability, **keys):
        """Each of the keys with that probability."""
        return {key: value for key, value in keys.items() if self.chance(probability)}

    def several(self, choices, most):
        """At least one of the choices."""
        return self.sample(choices, self.randint(1, min(most, len(choices))))

    def ids(self, prefix, fewest, most):
        return [f"{prefix}{number}" for number in range(1, self.randint(fewest, most) + 1)]

    def amount(self, low, high, zero=0.05):
        """A whole number between the bounds, or with the probability `zero` the edge value 0."""
        return 0 if self.chance(zero) else self.randint(low, high)

    def shares(self, count):
        """Probabilities that add up to 1."""
        cuts = [0, *sorted(self.sample(range(1, 20), count - 1)), 20]
        return [(cuts[at + 1] - cuts[at]) / 20 for at in range(count)]

    def tree(self, nodes):
        """Pairs that join each node to an earlier one."""
        return [(self.choice(nodes[:at]), nodes[at]) for at in range(1, len(nodes))]

    def outage_data(self, mttf_h, mttr_h, timed=True, never_fails=0.15):
        """About these mean times, in any of the spellings. Unless `timed`, a probability alone may be given."""
        if self.chance(never_fails):
            return self.pick({}, {}, {"failure_rate_per_yr": 0, "mttr_h": mttr_h})
        mttf_h, mttr_h = mttf_h * self.pick(0.5, 1, 2), mttr_h * self.pick(0.5, 1, 2)
        share_out = round(mttr_h / (mttf_h + mttr_h), 6)
        if not timed:
            return self.pick({"forced_outage_rate": share_out}, {"availability": round(1 - share_out, 6)})
        return self.pick(
            {"mttf_h": mttf_h, "mttr_h": mttr_h},
            {"failure_rate_per_yr": YEAR_H / mttf_h, "mttr_h": mttr_h},
            {"failure_rate_per_h": 1 / mttf_h, "repair_rate_per_h": 1 / mttr_h},
            {"mttf_h": mttf_h, "repair_rate_per_yr": YEAR_H / mttr_h},
            {"forced_outage_rate": share_out, "mttr_h": mttr_h},
        )

    def simulation(self, size_key, size):
        """A fixed number of `years` or `samples`, or a precision with a limit."""
        options = self.some(0.7, seed=self.randrange(1000))
        if self.chance(0.15):
            return {**options, "precision": 0.1, f"max_{size_key}": size, **self.some(0.3, precision_of="SAIDI")}
        return {**options, size_key: size}

    def yearly_simulation(self, years, indices):
        options = self.simulation("years", years)
        if self.chance(0.3):
            statistics = self.several(["p10", "p90", "cvar90", "sd", "share_above_0", "share_above_2"], 2)
            options["statistics"] = {self.choice(indices): statistics}
        return options

    def threshold(self):
        """What makes an interruption sustained."""
        return {self.pick("over_min", "at_least_min"): self.pick(1, 3, 5, 60)}
