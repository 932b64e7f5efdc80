model:
  system:
    components:
      q: {count: 12, lifetime: {exponential: {mean: 100}}, repair: {lognormal: {mean: 1, sd: 0.5}}}
    repairers: 2
