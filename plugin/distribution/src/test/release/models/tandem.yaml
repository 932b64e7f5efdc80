model:
  network:
    p: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, next: {q: 1}}
    q: {service: {exponential: {rate: 3}}}
