"""What the reports of all three composite methods say."""
