model:
  network:
    q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
measure: {kind: mean-time-between, event: q >= 5}
method: crude
