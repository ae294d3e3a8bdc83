"""From a validated scenario to results, and from results to files."""
