# Wind, sun and a battery over three weather years, with capacity credit and optimal reserve
#
# The system and its weather are made up for this example.
format: 1
title: Planning a system with wind, sun and storage
author: The gridproof contributors
reference: Example wind-and-storage
description: >
  A winter-peaking system is to meet a standard of 3 h a year. The study asks how far it is from that, what a
  second wind farm is worth, and how much firm capacity would pay. The prices and limits are examples.

systems:
  today: &today
    type: generation
    description: A made-up system with three made-up weather years, in steps of four hours.
    load: {series_mw: {file: data/weather.csv, column: load_mw, time_column: time}}
    weather_years: [{id: 2019}, {id: 2020}, {id: 2021}]
    profiles:
      wind: &wind {file: data/weather.csv, column: wind}
      sun: {file: data/weather.csv, column: sun}
    units: data/units.csv
    unit_states:
      - {unit: coal, state: full, capacity_mw: 200}
      - {unit: coal, state: derated, capacity_mw: 100}
      - {unit: coal, state: out, capacity_mw: 0}
    unit_transitions:
      - {unit: coal, from: full, to: derated, rate_per_yr: 9}
      - {unit: coal, from: full, to: out, rate_per_yr: 4}
      - {unit: coal, from: derated, to: full, rate_per_yr: 175}
      - {unit: coal, from: out, to: full, rate_per_yr: 88}
    schedule_maintenance: levelled-reserve
  flexible:
    <<: *today
    description: The same with a battery, and with load that can wait for up to 12 hours.
    storage:
      - {id: battery, power_mw: 120, energy_mwh: 480, initial_mwh: 240, charge_efficiency: 0.88, mttf_h: 2000, mttr_h: 24}
    load_shifting:
      - {id: heating, power_mw: 40, energy_mwh: 240, payback_h: 12}

methods:
  today: {type: convolution, system: today}
  flexible: {type: sequential, system: flexible, years: 6000, seed: 1}
  wind-farm:
    type: capacity-credit
    system: today
    addition:
      units: [{id: second-wind-farm, capacity_mw: 200, profile: wind}]
      profiles: {wind: *wind}
  reserve: {type: optimal-reserve, system: today, capacity_cost_per_mw_yr: 60000, damage_per_mwh: 20000}

checks:
  - {name: The standard today, method: today, index: LOLE, at_most: 3, required: false}
  - {name: The standard with storage and shifting, method: flexible, index: LOLE, at_most: 3}
