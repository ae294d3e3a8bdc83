source: Oboskalov 2002, section 6.1.4
inputs: {C: {mean: -50, sigma: 30}, share_of_generation: {A: 0.41, B: 0.59}, share_of_load: {A: 0.59, B: 0.41}}
expect:
  steps: {quick_mean_AB_BA: [21.23029, 28.76971]}
published: {quick_mean_AB_BA: [21.2, 28.76]}
