# Twelve machines share two repairers: how often are ten or more broken? Exact: 3.8500e-12.
model:
  desmoj:
    class: org.longshot.examples.Workshop
    classpath: [../target/classes]
    arguments: [12, 0.02, 1.0, 2]  # machines, failure rate, repair rate, repairers
measure: {kind: steady-state, event: broken >= 10}
