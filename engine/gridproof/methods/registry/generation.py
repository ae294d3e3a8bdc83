from gridproof.methods.areas import reduction
from gridproof.methods.generation import capacity_credit, convolution, optimal_reserve, sequential, state_sampling

METHODS = (
    convolution.METHOD,
    state_sampling.METHOD,
    sequential.METHOD,
    sequential.TRANSITION_METHOD,
    reduction.METHOD,
    capacity_credit.METHOD,
    optimal_reserve.METHOD,
)
