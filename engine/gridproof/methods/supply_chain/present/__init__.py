"""What the report says and shows of the best designs. `result.py` puts the parts together."""
