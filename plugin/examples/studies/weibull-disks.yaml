# Eight ageing disks share one repairer: do five fail together in the first 100 hours? About 1.6e-18.
model:
  system:
    components:
      disk: {count: 8, lifetime: {weibull: {shape: 2, mean: 2000}}, repair: {lognormal: {mean: 1, sd: 0.5}}}
    repairers: 1
measure: {kind: within, time: 100, event: disk >= 5}
