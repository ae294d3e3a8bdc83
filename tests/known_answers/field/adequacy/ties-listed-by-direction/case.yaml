about: A table with one row for each direction of a border is read as two parallel two-way ties, without a warning.
why: Rows A to B and B to A with different limits and no reverse limit are how transfer capacities are published.
expect:
  warning: ["opposite directions: 'A-B' with 'B-A'", 'reverse_capacity_mw: 0']
