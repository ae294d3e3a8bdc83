from gridproof.methods.scheme import method as cut_sets

METHODS = (cut_sets.METHOD,)
