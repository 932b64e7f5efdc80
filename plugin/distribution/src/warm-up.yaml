# The launcher runs this once after a build, to record the classes that studies load.
measure: {kind: steady-state, event: packets >= 2}
sweep:
  model:
    - network:
        packets: {arrivals: {exponential: {rate: 0.4}}, service: {exponential: {rate: 1}}}
    - desmoj:
        class: org.longshot.examples.PacketBuffer
        classpath: [../../examples/target/classes]
        arguments: [0.4, 1.0, 22]
