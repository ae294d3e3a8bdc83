about: A simulated EFC that rests on the very few losses left with the addition gets a tiny standard error and no warning.
why: The same study without `years` is convolved exactly and gives 113.94.
expect:
  warning: [EFC is known only to lie between .* only 1 year had a loss with the addition, leave 'years' out]
  interval_holds:
  - {method: m, index: EFC, at: system, value: 113.94}
