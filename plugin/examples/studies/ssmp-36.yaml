# The loss probability of SSMP(2)/D/1/36, whose arrivals come in bursts. Exact: 1.5667e-9.
model:
  desmoj:
    class: org.longshot.examples.SemiMarkovMultiplexer
    classpath: [../target/classes]
    arguments: [0.9, 0.3, 0.6, 0.4, 3.0, 37]  # calm q, burst q, correlation, load, service time, room
measure: {kind: at-arrivals, event: cells >= 37, arrivals: Arrival}
