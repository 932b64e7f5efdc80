model:
  network:
    queue: {arrivals: {exponential: {rate: 0.5}}, service: {exponential: {rate: 1}}}
measure: {kind: steady-state, event: queue >= 4}
