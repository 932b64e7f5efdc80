# Three queues in a row with Erlang service: the first row of Table 1 in J. Villén-Altamirano,
# "RESTART simulation of networks of queues with Erlang service times". Exact: 2.853e-15.
parameters: {phases: 2, load1: 2/3, load2: 1/2}
model:
  network:
    first:
      arrivals: {exponential: {rate: 1}}
      service: {erlang: {phases: $phases, mean: $load1}}
      next: {second: 1}
    second:
      service: {erlang: {phases: $phases, mean: $load2}}
      next: {third: 1}
    third:
      service: {erlang: {phases: $phases, mean: 1/3}}
measure: {kind: steady-state, event: third >= 18}
