# Single servers with times that age.
model:
  network:
    q: {arrivals: {uniform: {low: 0.2, high: 1.8}}, service: {lognormal: {mean: 0.7, sd: 0.5}}}
measure: {kind: at-arrivals, event: q >= 1}
