# Lives and repairs that age.
model:
  system:
    components:
      q: {count: 4, lifetime: {weibull: {shape: 2, mean: 6}}, repair: {lognormal: {mean: 1, sd: 0.5}}}
    repairers: 1
measure: {kind: at-arrivals, event: q >= 1}
