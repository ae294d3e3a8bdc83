from gridproof.methods.generation.area_reduction import method as reduction
from gridproof.methods.generation.convolution import method as convolution
from gridproof.methods.generation.planning import capacity_credit, optimal_reserve
from gridproof.methods.generation.sequential import method as sequential
from gridproof.methods.generation.state_sampling import method as state_sampling

METHODS = (
    convolution.METHOD,
    state_sampling.METHOD,
    sequential.METHOD,
    sequential.TRANSITION_METHOD,
    reduction.METHOD,
    capacity_credit.METHOD,
    optimal_reserve.METHOD,
)
