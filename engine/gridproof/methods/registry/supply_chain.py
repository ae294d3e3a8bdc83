from gridproof.methods.supply_chain.method import METHOD

METHODS = (METHOD,)
