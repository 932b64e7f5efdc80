# Two M/M/1 queues in a row, with loads 1/2 and 1/3. Exact: 3^-20 = 2.8680e-10.
model:
  desmoj:
    class: org.longshot.examples.Tandem
    classpath: [../target/classes]
    arguments: [1.0, 2.0, 3.0]  # arrival rate, first and second service rate
measure: {kind: steady-state, event: second >= 20}
