# One process for each customer.
model:
  desmoj:
    class: org.longshot.examples.BarberShop
    classpath: [../../../../examples/target/classes]
    arguments: [0.6, 1.0, 12]
measure: {kind: at-arrivals, event: customers >= 1, arrivals: Customer}
