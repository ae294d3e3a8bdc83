from gridproof.methods.generation import convolution, sequential, state_sampling

METHODS = (convolution.METHOD, state_sampling.METHOD, sequential.METHOD)
