"""What a report shows of a capacity credit or an optimal reserve."""
