# Bursty arrivals with the mean gap 1, into two queues in a row. Exact: 1.692e-11.
model:
  network:
    first:
      arrivals: {hyperexponential: {probabilities: [0.8, 0.2], means: [0.5, 3]}}
      service: {exponential: {rate: 2}}
      next: {second: 1}
    second:
      service: {exponential: {rate: 3}}
measure: {kind: steady-state, event: second >= 30}
