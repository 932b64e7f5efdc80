model:
  desmoj: {class: org.longshot.examples.BarberShop, classpath: [$examples], arguments: [0.4, 1.0, 12]}
