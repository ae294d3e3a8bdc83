source: Oboskalov 2002, section 3.2.2
inputs:
  units: [{count: 100, capacity_mw: 100, failure_rate_per_yr: 0.5, repair_rate_per_yr: 9.5}]
  outage_mw: [0, 100, 200, 300, 400]
expect:
  steps:
    p: [0.00623213602, 0.0324727087, 0.0837454068, 0.142514113, 0.180017827]
    f_per_yr: [0.308490733, 1.89965346, 5.65281496, 10.9023297, 15.3915242]
