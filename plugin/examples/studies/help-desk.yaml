# M/M/1 at load 0.5, driven by Math.random. Exact: 2^-20 = 9.5367e-7.
model:
  desmoj:
    class: org.longshot.examples.HelpDesk
    classpath: [../target/classes]
    arguments: [0.5, 1.0]  # arrival rate, service rate
measure: {kind: steady-state, event: calls >= 20}
