from gridproof.methods.supply_chain import method as allocation

METHODS = (allocation.METHOD,)
