# The first row of Table 2 in J. Villén-Altamirano, "RESTART simulation of networks of queues with
# Erlang service times". No exact value is known; the paper estimates 2.69e-15.
parameters: {phases: 2, far: 1/9, near: 1/14}  # mean service times
model:
  network:
    n1:
      arrivals: {exponential: {rate: 1}}
      service: {erlang: {phases: $phases, mean: $far}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
    n2:
      arrivals: {exponential: {rate: 1}}
      service: {erlang: {phases: $phases, mean: $far}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
    n3:
      arrivals: {exponential: {rate: 1}}
      service: {erlang: {phases: $phases, mean: $far}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
    n4:
      arrivals: {exponential: {rate: 1}}
      service: {erlang: {phases: $phases, mean: $far}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
    n5:
      arrivals: {exponential: {rate: 1}}
      service: {erlang: {phases: $phases, mean: $near}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n6: 0.1, target: 0.3}
    n6:
      arrivals: {exponential: {rate: 1}}
      service: {erlang: {phases: $phases, mean: $near}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.1, target: 0.3}
    target:
      arrivals: {exponential: {rate: 1}}
      service: {erlang: {phases: $phases, mean: 1/17}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.1, n6: 0.1, target: 0.2}
measure: {kind: steady-state, event: target >= 26}
