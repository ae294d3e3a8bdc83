from gridproof.methods.feeder import failure_effects, sequential

METHODS = (failure_effects.METHOD, sequential.METHOD)
