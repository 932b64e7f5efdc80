# A Jackson network with feedback: five nodes are one step from the target, five are two and four
# are three. The target has the load 0.31583. Exact: 9.6294e-16.
model:
  network:
    a1:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 3.5}}
      next: {b1: 0.16, b2: 0.16, b3: 0.16, b4: 0.16, b5: 0.16}
    a2:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 3.5}}
      next: {b1: 0.16, b2: 0.16, b3: 0.16, b4: 0.16, b5: 0.16}
    a3:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 3.5}}
      next: {b1: 0.16, b2: 0.16, b3: 0.16, b4: 0.16, b5: 0.16}
    a4:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 3.5}}
      next: {b1: 0.16, b2: 0.16, b3: 0.16, b4: 0.16, b5: 0.16}
    b1:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 7}}
      next: {c1: 0.4, c2: 0.3, b2: 0.1}
    b2:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 7}}
      next: {c2: 0.4, c3: 0.3, b3: 0.1}
    b3:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 7}}
      next: {c3: 0.4, c4: 0.3, b4: 0.1}
    b4:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 7}}
      next: {c4: 0.4, c5: 0.3, b5: 0.1}
    b5:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 7}}
      next: {c5: 0.4, c1: 0.3, b1: 0.1}
    c1:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 9}}
      next: {target: 0.4, b1: 0.2, c2: 0.1}
    c2:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 9}}
      next: {target: 0.4, b2: 0.2, c3: 0.1}
    c3:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 9}}
      next: {target: 0.4, b3: 0.2, c4: 0.1}
    c4:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 9}}
      next: {target: 0.4, b4: 0.2, c5: 0.1}
    c5:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 9}}
      next: {target: 0.4, b5: 0.2, c1: 0.1}
    target:
      arrivals: {exponential: {rate: 1}}
      service: {exponential: {rate: 26}}
      next: {a1: 0.1, a2: 0.1, a3: 0.1, a4: 0.1}
measure: {kind: steady-state, event: target >= 30}
