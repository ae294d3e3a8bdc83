"""How areas share a shortfall, and what then flows on their ties."""
