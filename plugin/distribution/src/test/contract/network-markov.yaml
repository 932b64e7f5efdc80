# Only exponential times.
model:
  network:
    p: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, next: {q: 1}}
    q: {service: {exponential: {rate: 2}}, capacity: 5}
measure: {kind: at-arrivals, event: q >= 1}
