# The loss probability of a GI/D/1 queue with room for 19 cells. Exact: 1.6660e-13.
model:
  desmoj:
    class: org.longshot.examples.TwoGapMultiplexer
    classpath: [../target/classes]
    arguments: [2.1, 0.7, 0.6, 1.25, 19]  # long gap, short gap, chance of long, service time, room
measure: {kind: at-arrivals, event: cells >= 19, arrivals: Arrival}
