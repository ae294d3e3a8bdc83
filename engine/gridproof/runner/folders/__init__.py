"""Output folders: what gridproof wrote there, what it must not lose, and what must not pass for a new verdict."""
