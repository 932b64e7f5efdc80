# How often is an M/M/1/21 buffer full at load 0.4? It holds 21 waiting packets and one in service.
# Exact: 1.0555e-9, which is also the loss probability.
model:
  desmoj:
    class: org.longshot.examples.PacketBuffer
    classpath: [../target/classes]
    arguments: [0.4, 1.0, 22]  # arrival rate, service rate, room
measure: {kind: steady-state, event: packets >= 22}
