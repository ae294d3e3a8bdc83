about: One id under a source's 'remove' silently takes out objects of several kinds.
why: The id names a generator and a line. Without the unit alone EENS is 0; which was meant cannot be known.
expect:
  refusal: ["'1_1' names several objects of the source; write 'unit/1_1' or 'tie/1_1'"]
