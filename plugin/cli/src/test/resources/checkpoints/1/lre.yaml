model:
  network:
    q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
measure: {kind: steady-state, event: q >= 5}
method: lre
