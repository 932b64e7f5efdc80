# M/M/1/21 at load 0.4, with one process for each customer. Exact: 1.0555e-9.
model:
  desmoj:
    class: org.longshot.examples.BarberShop
    classpath: [../target/classes]
    arguments: [0.4, 1.0, 22]  # arrival rate, service rate, room
measure: {kind: steady-state, event: customers >= 22}
