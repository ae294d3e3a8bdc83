from gridproof.methods.areas import reduction
from gridproof.methods.generation import convolution, sequential, state_sampling

METHODS = (convolution.METHOD, state_sampling.METHOD, sequential.METHOD, sequential.TRANSITION_METHOD, reduction.METHOD)
