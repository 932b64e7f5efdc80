# M/D/1/12 at load 0.4: 12 waiting cells and one in service. Exact: 1.2937e-9.
model:
  desmoj:
    class: org.longshot.examples.PoissonMultiplexer
    classpath: [../target/classes]
    arguments: [0.4, 1.0, 13]  # arrival rate, service time, room
measure: {kind: steady-state, event: cells >= 13}
