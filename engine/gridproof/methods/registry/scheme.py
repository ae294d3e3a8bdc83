from gridproof.methods.scheme import cut_sets

METHODS = (cut_sets.METHOD,)
