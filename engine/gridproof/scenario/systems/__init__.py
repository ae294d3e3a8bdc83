"""How each type of system is written: one module or package per type, named after it, with its `SPEC`."""
