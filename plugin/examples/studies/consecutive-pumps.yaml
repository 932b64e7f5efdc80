# A pipeline stops when five neighbouring pumps of twenty have failed. A pump behind failed ones
# works harder and fails sooner. One repairer. About 2e-14.
model:
  system:
    components:
      pump: {count: 20, lifetime: {weibull: {shape: 2, mean: 2000}}, repair: {lognormal: {mean: 1, sd: 0.5}}}
    repairers: 1
    down:
      consecutive: {of: pump, k: 5, stress: [1.5, 2, 2.5, 3]}
measure: {kind: steady-state, event: down}
