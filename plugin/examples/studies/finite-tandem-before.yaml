# The tandem benchmark of splitting tools: the second buffer fills before it empties.
# Exact: 2.9902e-13.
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
measure: {kind: before, event: second >= $room, until: second == 0}
