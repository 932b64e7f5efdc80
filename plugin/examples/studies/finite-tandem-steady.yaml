# The tandem benchmark of splitting tools: the second buffer is full. Exact: 1.4643e-10.
parameters: {room: 20}
model:
  network:
    first:
      arrivals: {exponential: {rate: 3}}
      service: {exponential: {rate: 2}}
      next: {second: 1}
      capacity: $room
    second:
      service: {exponential: {rate: 6}}
      capacity: $room
      initial: 1
measure: {kind: steady-state, event: second >= $room}
