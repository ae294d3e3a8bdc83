"""Indices of flows and voltages, and the part of a network's risk that is due to generation."""

from gridproof.results.catalogue.index import Index

INDICES = [
    Index(
        "EENS_GENERATION",
        "EENS due to generation alone",
        "MWh",
        "E[∫ max(0, load − available capacity) dt]",
        "The part of EENS that would remain if the network were unlimited and never failed; the rest is due to the "
        "network. In each state, every bus bears the same part of what it sheds.",
        per_period=True,
    ),
    Index(
        "SAIFI_GENERATION",
        "SAIFI due to generation alone",
        "interruptions",
        "SAIFI with a network that is unlimited and never fails",
        "The part of SAIFI that a shortage of generating capacity accounts for: what the same rule of shedding would "
        "leave with a perfect network, but never more than SAIFI.",
        per_period=True,
    ),
    Index(
        "SAIDI_GENERATION",
        "SAIDI due to generation alone",
        "h",
        "SAIDI of the part of the shedding that is due to generation",
        "The part of SAIDI that a shortage of generating capacity accounts for.",
        per_period=True,
    ),
    *(
        Index(
            f"{index}_NETWORK",
            f"{index} due to the network",
            unit,
            f"{index} − {index}_GENERATION",
            f"The part of {index} that the outages and limits of the network add.",
            per_period=True,
        )
        for index, unit in (("EENS", "MWh"), ("SAIFI", "interruptions"), ("SAIDI", "h"))
    ),
    Index(
        "overload_probability",
        "Probability of overload",
        "",
        "P(flow > rating)",
        "The chance that a branch carries more than its rating, before any redispatch. For the system: that any "
        "branch does.",
    ),
    Index(
        "voltage_violation_probability",
        "Probability of a voltage violation",
        "",
        "P(V < Vmin or V > Vmax)",
        "The chance that the voltage of a bus lies outside its limits. For the system: that any does.",
    ),
    Index(
        "at_limit_probability",
        "Probability of being at a limit",
        "",
        "P(within 0.00001 pu of a limit)",
        "The chance that an optimal power flow, which cannot violate a limit, holds a voltage or a flow at one.",
    ),
    Index(
        "split_probability",
        "Probability of a split network",
        "",
        "P(outages leave more islands)",
        "The chance that outages cut the network apart. A probabilistic power flow does not solve such states.",
    ),
    Index(
        "unsolved_probability",
        "Probability of no solution",
        "",
        "P(no convergence)",
        "The chance of a state in which the network is whole, but the power flow finds no solution.",
    ),
    Index("voltage", "Voltage", "pu", "|V|", "The voltage of a bus, as a share of its nominal voltage.", better=None),
    Index(
        "voltage_margin",
        "Voltage margin",
        "pu",
        "min(V − Vmin, Vmax − V)",
        "How far the voltage, or its mean, is from the nearer limit; negative beyond it.",
        better="higher",
    ),
    Index("angle", "Voltage angle", "°", "arg V", "The phase angle of the voltage of a bus.", better=None),
    Index(
        "flow",
        "Active flow",
        "MW",
        "P at the from end",
        "The active power that enters a branch at its from end; negative if it leaves there.",
        better=None,
    ),
    Index(
        "reactive_flow",
        "Reactive flow",
        "Mvar",
        "Q at the from end",
        "The reactive power that enters a branch at its from end.",
        better=None,
    ),
    Index(
        "apparent_flow",
        "Apparent flow",
        "MVA",
        "max over both ends of √(P² + Q²)",
        "The apparent power of a branch at its more loaded end.",
    ),
    Index(
        "stability_margin",
        "Stability margin",
        "%",
        "100 × (rating − apparent flow) / rating",
        "The share of a branch's rating that is unused; negative when it is overloaded. Despite its name it is a "
        "margin of loading, and says nothing of dynamics.",
        better="higher",
    ),
    Index("output", "Output", "MW", "P of the unit", "The active power that a unit generates.", better=None),
    Index(
        "reactive_output",
        "Reactive output",
        "Mvar",
        "Σ Q of the units",
        "The reactive power that the units at a bus generate together.",
        better=None,
    ),
    Index(
        "losses",
        "Losses",
        "MW",
        "Σ over branches of the power entering at both ends",
        "The active power lost in lines and transformers. Shunts are not included.",
    ),
    Index(
        "cost",
        "Cost of generation",
        "money/h",
        "Σ over units of cost(output)",
        "What an hour of generation costs, in the currency of the units' data.",
    ),
    Index(
        "VPN",
        "Voltage profile variability",
        "%",
        "100 × mean over buses of (1 − V)²",
        "How far the voltages stray from their nominal values; 0 is a flat profile.",
    ),
    Index(
        "TSAM",
        "Transmission system available margin",
        "%",
        "mean of the stability margins",
        "The unused share of the rating, averaged over the branches that are rated and in service.",
        better="higher",
    ),
]
