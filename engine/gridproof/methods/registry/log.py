from gridproof.methods.log import recorded_indices

METHODS = (recorded_indices.METHOD,)
