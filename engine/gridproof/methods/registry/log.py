from gridproof.methods.records import recorded_indices

METHODS = (recorded_indices.METHOD,)
