"""What the report says of a probabilistic power flow."""
