model:
  network:
    a: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, next: {b: 1}}
    b: {service: {exponential: {rate: 3}}}
measure: {kind: steady-state, event: b >= 10}
method: {kind: restart, importance: 0.6 * a + b}
