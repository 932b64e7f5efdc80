# Uniform service times, which age.
model:
  desmoj:
    class: org.longshot.examples.PostOffice
    classpath: [../../../../examples/target/classes]
    arguments: [0.7, 0.5, 1.5]
measure: {kind: at-arrivals, event: waiting >= 1, arrivals: Customer}
