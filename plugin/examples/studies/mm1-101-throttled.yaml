# The loss probability of an M/M/1 queue with load 0.75 and room for 101. Exact: 6.0135e-14.
# The queue is overloaded until it has lost 20 packets, and then hurried back to empty.
model:
  desmoj:
    class: org.longshot.examples.PacketBuffer
    classpath: [../target/classes]
    arguments: [0.75, 1, 101]  # arrival rate, service rate, room
measure: {kind: at-arrivals, event: packets >= 101, arrivals: gap}
method:
  kind: importance-sampling
  bias: {gap: {scale: 0.73}, service: {scale: 1.36}}
  regeneration: packets == 0
  throttle: {after: 20, bias: {gap: {scale: 1.5}}}
