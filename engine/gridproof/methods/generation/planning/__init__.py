"""Capacity credit and optimal reserve, which search along the risk as capacity is added."""
