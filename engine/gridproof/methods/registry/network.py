from gridproof.methods.network.composite.enumeration import method as enumeration
from gridproof.methods.network.composite.sequential import method as sequential
from gridproof.methods.network.composite.state_sampling import method as state_sampling
from gridproof.methods.network.continuity import method as continuity
from gridproof.methods.network.power_flow import method as power_flow
from gridproof.methods.network.probabilistic_flow import method as probabilistic_flow

METHODS = (
    power_flow.METHOD,
    enumeration.METHOD,
    state_sampling.METHOD,
    sequential.METHOD,
    probabilistic_flow.METHOD,
    continuity.METHOD,
)
