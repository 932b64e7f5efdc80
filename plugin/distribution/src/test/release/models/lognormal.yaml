model:
  network:
    q: {arrivals: {exponential: {rate: 1}}, service: {lognormal: {mean: 0.3, sd: 0.2}}}
