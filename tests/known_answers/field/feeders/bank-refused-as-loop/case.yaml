about: Branches between the same two nodes are refused as a loop, with advice that gives a wrong answer for the phases of one
  bank.
why: 'These are phases of one bank, not spares: any fault trips CB, so their rates add. Both remedies offered treat them as redundant
  (three regulators: SAIFI 0.21 with ties, 0.20 as a scheme, 0.23 by hand). The message should say to merge them.'
expect:
  refusal: [same two nodes, 'parallel: phases', 'parallel: redundant']
