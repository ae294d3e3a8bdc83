about: A tie added to an imported system is held to the file's interface limit, which cannot be changed, without a warning.
why: The interface equals the old line (60 MW), so the new 40 MW can never flow. With 100 MW in all nothing would be lost.
expect:
  warning: [(?i)interface]
