about: A dataset of a .pras file that is not read is neither used nor mentioned.
why: The store is declared full at the start (dataset 'initialsoc'), which would give EENS 0. It should at least be named as not
  used.
expect:
  warning: [initialsoc]
