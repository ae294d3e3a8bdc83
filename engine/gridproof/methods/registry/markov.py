from gridproof.methods.markov import method as state_space

METHODS = (state_space.METHOD,)
