source: constructed on Coroiu 2011, eq. 3.48-3.60
inputs: {u: 0.3, weibull_sd: 26.13616004, gamma_sd: 28.86751346}
expect:
  steps:
    quantile_at_u: {exponential: 17.8337472, lognormal: 32.05630022, weibull: 33.69468219, gamma: 31.89626324}
    lognormal_mu: 3.758280656
    lognormal_sigma: 0.5545130294
    weibull_scale: 56.41895835
