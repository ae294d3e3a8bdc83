from gridproof.methods.markov import state_space

METHODS = (state_space.METHOD,)
