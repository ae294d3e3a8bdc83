from gridproof.methods.markov.method import METHOD

METHODS = (METHOD,)
