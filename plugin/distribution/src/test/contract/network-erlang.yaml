# Single servers with phases.
model:
  network:
    q: {arrivals: {exponential: {rate: 1}}, service: {erlang: {phases: 3, mean: 0.6}}}
measure: {kind: at-arrivals, event: q >= 1}
