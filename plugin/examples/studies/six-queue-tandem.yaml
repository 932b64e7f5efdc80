# Five queues with load 2/3 ahead of one with load 1/3, which depends on them all.
# Exact: 3^-20 = 2.8680e-10.
model:
  network:
    q1:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 1.5}}
      next: {q2: 1}
    q2:
      service: {exponential: {rate: 1.5}}
      next: {q3: 1}
    q3:
      service: {exponential: {rate: 1.5}}
      next: {q4: 1}
    q4:
      service: {exponential: {rate: 1.5}}
      next: {q5: 1}
    q5:
      service: {exponential: {rate: 1.5}}
      next: {q6: 1}
    q6:
      service: {exponential: {rate: 3}}
measure: {kind: steady-state, event: q6 >= 20}
