"""What the report says and shows of a scheme's cut sets. `result.py` puts the parts together."""
