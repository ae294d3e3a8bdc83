from gridproof.methods.supply_chain import allocation

METHODS = (allocation.METHOD,)
