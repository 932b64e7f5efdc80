# How often do 40 or more trucks wait? The depot is M/M/2 at load 0.6. Exact: 6.0154e-10.
model:
  desmoj:
    class: org.longshot.examples.Depot
    classpath: [../target/classes]
measure: {kind: steady-state, event: trucks >= 40}
