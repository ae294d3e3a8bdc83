"""Writers of the manual's generated pages: `make docs`."""
