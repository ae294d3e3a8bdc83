from gridproof.methods.cut_sets import cut_sets

METHODS = (cut_sets.METHOD,)
