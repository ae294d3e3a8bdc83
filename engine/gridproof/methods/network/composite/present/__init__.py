"""What the report says of a composite study."""
