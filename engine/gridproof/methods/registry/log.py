from gridproof.methods.log.method import METHOD

METHODS = (METHOD,)
