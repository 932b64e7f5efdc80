# The Jackson network of Table 1 in M. and J. Villén-Altamirano, "The rare event simulation method
# RESTART: efficiency analysis and guidelines for its application". Exact: (95/286)^70 = 3.1263e-34.
model:
  network:
    n1:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 9}}
      next: {n1: 0.2, n2: 0.2, n3: 0.2, n4: 0.2}
    n2:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 9}}
      next: {n1: 0.2, n2: 0.2, n3: 0.2, n4: 0.2}
    n3:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 11}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
    n4:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 11}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
    n5:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 10}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n6: 0.1, target: 0.3}
    n6:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 10}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.1, target: 0.3}
    target:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 13}}
      next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.1, n6: 0.1, target: 0.2}
measure: {kind: steady-state, event: target >= 70}
