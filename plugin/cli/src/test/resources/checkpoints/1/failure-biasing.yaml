model:
  system:
    components:
      disk: {count: 4, lifetime: {exponential: {mean: 1000}}, repair: {exponential: {mean: 1}}}
measure: {kind: steady-state, event: disk >= 3}
method: importance-sampling
