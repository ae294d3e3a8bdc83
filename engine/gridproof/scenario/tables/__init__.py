"""The one reader of tables and series."""
