about: A variant that builds on another with << silently loses all of the other's changes to the systems.
why: This is YAML's shallow merge, but the user meant 181 MW, whose LOLE is 0.19 x 8760 = 1664.4 h.
expect:
  warning: [Variant 'higher' builds on, 'lacks systems.s.load_scale: 2']
