"""Customer indices of radial distribution networks."""
