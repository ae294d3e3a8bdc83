"""Large radial networks from their files to their indices, beside OpenDSS, and simulated years of RBTS Bus 2."""

import random
import tempfile
from pathlib import Path

import opendssdirect
from ruamel.yaml import YAML

import gridproof
from benchmarks.measuring import SCENARIOS, Figure, cpu_seconds

YEARS = 200_000


def tree(sections, chain=False):
    """The node above each section. Node n is at the far end of section n, and node 0 is the source."""
    pick = random.Random(0)
    return {at: at - 1 if chain or at == 1 else pick.randint(max(1, at - 20), at - 1) for at in range(1, sections + 1)}


def written(path, lines):
    path.write_text("\n".join(lines) + "\n")
    return str(path)


def ours(folder, above, chain=False):
    """A load at every second node. A tree has a fuse on every tenth section; a chain a switch on each, and a tie."""
    folder.mkdir()
    type, others = ("switch", range(2, len(above))) if chain else ("fuse", range(10, len(above) + 1, 10))
    sections = ["id,from,to,length_km,component", *(f"{at},{node},{at},0.5,line" for at, node in above.items())]
    devices = ["id,type,section,end,switching_h", "1,breaker,1,from,1", *(f"{at},{type},{at},from,1" for at in others)]
    loads = ["id,node,customers,average_kw", *(f"{at},{at},10,0.1" for at in above if at % 2 == 0)]
    system = {
        "type": "feeder",
        "sources": [0],
        "components": [{"id": "line", "failure_rate_per_km_yr": 0.065, "mttr_h": 5}],
        "sections": written(folder / "sections.csv", sections),
        "devices": written(folder / "devices.csv", devices),
        "load_points": written(folder / "loads.csv", loads),
        "ties": [{"id": "tie", "from": len(above), "to": "EXTERNAL", "switching_h": 1}] * chain,
    }
    methods = {"m": {"type": "failure-effects", "system": "s"}}
    scenario = {"format": 1, "title": "Benchmark", "systems": {"s": system}, "methods": methods}
    return lambda: gridproof.run(scenario, workers=1)["m"].value("SAIFI")


def peer(folder, above):
    """The same tree. OpenDSS solves no power flow here."""
    lines = ["clear", "new circuit.c basekv=11 bus1=n0"]
    for at, node in above.items():
        lines.append(f"new line.s{at} bus1=n{node} bus2=n{at} length=0.5 units=km faultrate=0.065 pctperm=100 repair=5")
        lines += [f"new load.l{at} bus1=n{at} kv=11 kw=0.1 numcust=10"] * (at % 2 == 0)
        lines += [f"new fuse.f{at} monitoredobj=line.s{at} monitoredterm=1"] * (at % 10 == 0)
    lines += ["new relay.r monitoredobj=line.s1 monitoredterm=1", "new energymeter.m element=line.s1 terminal=1"]
    script = written(folder / "peer.dss", [*lines, "makebuslist", "relcalc"])

    def run():
        opendssdirect.Text.Command(f'redirect "{script}"')
        return opendssdirect.Meters.SAIFI()

    return run


def bus2():
    scenario = YAML(typ="safe").load(SCENARIOS / "bus2/bus2.yaml")
    system = scenario["systems"]["bus2"]
    system["sections"]["file"] = SCENARIOS / "bus2" / system["sections"]["file"]
    system |= {key: SCENARIOS / "bus2" / system[key] for key in ("devices", "load_points")}
    methods = {"m": {"type": "sequential", "system": "bus2", "years": YEARS}}
    return gridproof.load({"format": 1, "title": "Benchmark", "systems": {"bus2": system}, "methods": methods})


def measure():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        small, opendss = ours(folder / "small", tree(10_000)), peer(folder, tree(10_000))
        yield Figure(
            "10 000 sections: SAIFI, relative difference from OpenDSS", abs(small() / opendss() - 1), at_most=1e-9
        )
        our_seconds, peer_seconds = cpu_seconds(small, opendss)
        yield Figure("  OpenDSS, building and RelCalc", peer_seconds, "s")
        yield Figure("  gridproof, from files to results", our_seconds, "s")
        yield Figure("  times the time of OpenDSS", our_seconds / peer_seconds, at_most=1)
        for shape, chain in (("a tree", False), ("one chain", True)):
            sizes = [ours(folder / f"{shape} {size}", tree(size, chain), chain) for size in (10_000, 100_000)]
            short, long = cpu_seconds(*sizes, rounds=3)
            yield Figure(f"100 000 sections as {shape}", long, "s")
            yield Figure("  times the time of 10 000", long / short, at_most=15)
    scenario = bus2()
    (seconds,) = cpu_seconds(lambda: gridproof.run(scenario, workers=1), rounds=3)
    yield Figure("RBTS Bus 2, simulated years a second on one core", YEARS / seconds, at_least=50_000)
