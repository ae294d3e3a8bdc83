from gridproof.methods.distribution import failure_effects, sequential

METHODS = (failure_effects.METHOD, sequential.METHOD)
