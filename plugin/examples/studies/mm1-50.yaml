# M/M/1/50 at load 0.4: 50 waiting packets and one in service. Exact: 3.0424e-21.
model:
  desmoj:
    class: org.longshot.examples.PacketBuffer
    classpath: [../target/classes]
    arguments: [0.4, 1.0, 51]  # arrival rate, service rate, room
measure: {kind: steady-state, event: packets >= 51}
