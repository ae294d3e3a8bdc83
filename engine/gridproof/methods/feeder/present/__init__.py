"""What the report says and shows of the two feeder methods. Their assumptions are worded in `assumptions.py`."""
