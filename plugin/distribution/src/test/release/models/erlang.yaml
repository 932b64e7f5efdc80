model:
  network:
    q: {arrivals: {exponential: {rate: 1}}, service: {erlang: {phases: 2, mean: 0.5}}, capacity: 10}
