"""The verdict on the pages: whether they show what the report's results say, with nothing over them."""
