# Several servers and feedback, which no fast path covers.
model:
  network:
    q: {arrivals: {weibull: {shape: 2, mean: 1}}, service: {uniform: {low: 0.2, high: 1.4}}, servers: 3, next: {q: 0.2}}
measure: {kind: at-arrivals, event: q >= 1}
