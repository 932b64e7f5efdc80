# A mesh of four rows and five columns between two terminals: 56 links with 107 components, and five
# repairers. A gateway needs two of its three units, and a trunk both of its two. Is the mesh ever
# cut in its first 1,000 hours? About 1.0e-10.
model:
  system:
    components:
      gateway: {count: 3, needs: 2, lifetime: {weibull: {shape: 2, mean: 200}}, repair: &repair {erlang: {phases: 3, mean: 2}}}
      rung: {lifetime: {weibull: {shape: 2, mean: 500}}, repair: *repair}
      trunk: {count: 2, needs: 2, lifetime: {weibull: {shape: 2, mean: 400}}, repair: *repair}
    repairers: 5
    order: random
    down:
      graph:
        terminals: [west, east]
        links:
          gateway: [[west, a1], [west, b1], [west, c1], [west, d1], [a5, east], [b5, east], [c5, east],
                    [d5, east]]
          rung: [[a1, b1], [b1, c1], [c1, d1], [a2, b2], [c2, d2], [a3, b3], [b3, c3],
                 [c3, d3], [a4, b4], [c4, d4], [a5, b5], [b5, c5], [c5, d5]]
          trunk: [[a1, a2], [b1, b2], [c1, c2], [d1, d2], [a1, b2], [b1, c2], [c1, d2],
                  [b1, a2], [c1, b2], [d1, c2], [a2, a3], [b2, b3], [c2, c3], [d2, d3],
                  [a2, b3], [b2, c3], [c2, d3], [c2, b3], [a3, a4], [b3, b4], [c3, c4],
                  [d3, d4], [b3, a4], [c3, b4], [d3, c4], [a4, a5], [b4, b5], [c4, c5],
                  [d4, d5], [a4, b5], [b4, c5], [c4, d5], [b4, a5], [c4, b5], [d4, c5]]
measure: {kind: within, time: 1000, event: down}
