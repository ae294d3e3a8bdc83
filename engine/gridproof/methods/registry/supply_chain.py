from gridproof.methods.redundancy import allocation

METHODS = (allocation.METHOD,)
