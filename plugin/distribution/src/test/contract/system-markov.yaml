# Only exponential times.
model:
  system:
    components:
      q: {count: 4, lifetime: {exponential: {mean: 6}}, repair: {exponential: {mean: 1}}}
    repairers: 1
measure: {kind: at-arrivals, event: q >= 1}
