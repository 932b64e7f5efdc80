# Events, with exponential times.
model:
  desmoj:
    class: org.longshot.examples.PacketBuffer
    classpath: [../../../../examples/target/classes]
    arguments: [0.6, 1.0, 12]
measure: {kind: at-arrivals, event: packets >= 1, arrivals: Arrival}
