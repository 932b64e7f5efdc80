# Two queues that each send 80 % of their customers to the other; loads 1/2 and 1/3.
# Exact: 3^-30 = 4.8569e-15.
model:
  network:
    first:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 10}}
      next: {second: 0.8}
    second:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 15}}
      next: {first: 0.8}
measure: {kind: steady-state, event: second >= 30}
