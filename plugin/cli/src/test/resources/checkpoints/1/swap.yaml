model:
  network:
    q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
measure: {kind: per-cycle, event: q >= 20}
method: {kind: importance-sampling, bias: swap}
