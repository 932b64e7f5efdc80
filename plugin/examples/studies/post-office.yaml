# M/G/1 at load 0.5, with uniform service: 15 or more wait behind the one served. Exact: 1.3105e-8.
model:
  desmoj:
    class: org.longshot.examples.PostOffice
    classpath: [../target/classes]
    arguments: [0.5, 0.5, 1.5]  # arrival rate, shortest and longest service
measure: {kind: steady-state, event: waiting >= 15}
