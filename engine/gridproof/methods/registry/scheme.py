from gridproof.methods.scheme.method import METHOD

METHODS = (METHOD,)
