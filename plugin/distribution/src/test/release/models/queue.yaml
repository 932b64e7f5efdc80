model:
  network:
    q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, capacity: 12}
