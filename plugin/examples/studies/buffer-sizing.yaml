# The whole tail of an M/M/1/50 buffer at load 0.4, and the least level that arrivals find less
# often than once in 1e12. Exact: 31, where the tail is 4.6e-13; at 51 it is 3.0424e-21.
model:
  network:
    packets: {arrivals: {exponential: {rate: 0.4}}, service: {exponential: {rate: 1}}, capacity: 51}
measure: {kind: at-arrivals, event: packets >= 51}
method: {kind: restart-lre, target: 1e-12}
