about: A long empty stretch within the period draws no warning, although the same stretch at either end does.
why: Every day of January and March has a record, and February none.
expect:
  warning:
  - No record begins from 2024-02-01 to 2024-02-29
