# Two M/M/1 queues in a row, with loads 1/2 and 1/3. Exact: 2 * 2^-60 - 3^-60 = 1.7347e-18.
model:
  network:
    first:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 2}}
      next: {second: 1}
    second:
      service: {exponential: {rate: 3}}
measure: {kind: steady-state, event: first + second >= 60}
