model:
  network:
    a: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, next: {b: 1}}
    b: {service: {exponential: {rate: 3}}}
measure: {kind: per-cycle, event: a + b >= 12}
method: {kind: importance-sampling, bias: cross-entropy}
