# The launcher runs this once after a build, to record the classes that a study loads.
model:
  network:
    queue: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
measure: {kind: steady-state, event: queue >= 3}
