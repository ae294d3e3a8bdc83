from gridproof.methods.network.composite import enumeration, sequential, state_sampling
from gridproof.methods.network.flow import power_flow
from gridproof.methods.network.uncertain import continuity, probabilistic_flow

METHODS = (
    power_flow.METHOD,
    enumeration.METHOD,
    state_sampling.METHOD,
    sequential.METHOD,
    probabilistic_flow.METHOD,
    continuity.METHOD,
)
