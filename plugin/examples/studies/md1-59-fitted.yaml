# The loss probability of an M/D/1 queue with load 0.75 and room for 59. Exact: 2.8802e-15.
# Pilots find the bias, and the result's details give it.
model:
  desmoj:
    class: org.longshot.examples.PoissonMultiplexer
    classpath: [../target/classes]
    arguments: [0.75, 1, 59]  # arrival rate, service time, room
measure: {kind: at-arrivals, event: cells >= 59, arrivals: Arrival}
method: {kind: importance-sampling, bias: cross-entropy, regeneration: cells == 0}
