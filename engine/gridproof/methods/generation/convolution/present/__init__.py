"""What a report shows of a convolution."""
