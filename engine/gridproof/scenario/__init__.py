"""Reading and validating scenario files and the tables they name."""
