# The output buffer of a switch port. A cell that finds it full is lost.
parameters:
  room: 24
model:
  network:
    buffer:
      arrivals: {exponential: {rate: 0.4}}
      service: {exponential: {rate: 1}}
      capacity: $room
measure: {kind: at-arrivals, event: buffer >= $room}
