from gridproof.methods.network.flow import power_flow

METHODS = (power_flow.METHOD,)
