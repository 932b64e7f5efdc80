model:
  network:
    q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
measure: {kind: within, time: 10, event: q >= 12}
method: splitting
