"""What the report says and shows of a log's indices. `result.py` puts the parts together."""
