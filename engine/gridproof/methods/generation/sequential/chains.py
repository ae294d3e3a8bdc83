"""Which components of a system have sojourn times that are not exponential."""

from gridproof.systems.generation.model import GenerationSystem


def not_exponential(system: GenerationSystem) -> list[str]:
    """The components that have such a sojourn time, each as a message would name it."""
    units = system.units
    unusual = [row for row, detail in enumerate(units.details) if detail.states or detail.sojourns]
    chains = {f"unit '{units.ids[row]}'": units.chain(row) for row in unusual}
    chains |= {f"tie '{tie.id}'": tie.chain for tie in system.ties}
    chains |= {f"'{device.id}'": device.chain for device in system.devices}
    return [name for name, chain in chains.items() if not chain.is_exponential]
