from gridproof.methods.log import method as recorded_indices

METHODS = (recorded_indices.METHOD,)
