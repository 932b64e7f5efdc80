# Two kinds of processor with cold spares, two sets of controllers and six disk clusters, with one
# repairer. For redundancy 2 or 3, set disks to 4 or 5 as well.
# Exact, for redundancy 2, 3 and 4: 8.974e-6, 1.601e-8 and 4.307e-11.
parameters: {redundancy: 4, disks: 6}
model:
  system:
    components:
      controller1: &controller
        count: $redundancy
        lifetime: {exponential: {mean: 2000}}
        modes:
          - {probability: 0.5, repair: {exponential: {mean: 1}}}
          - {probability: 0.5, repair: {exponential: {mean: 2}}}
      controller2: *controller
      processor1: {<<: *controller, active: 1, propagates: {processor2: 0.01}}
      processor2: {<<: *controller, active: 1, propagates: {processor1: 0.01}}
      cluster1: &cluster {<<: *controller, count: $disks, needs: 3, lifetime: {exponential: {mean: 6000}}}
      cluster2: *cluster
      cluster3: *cluster
      cluster4: *cluster
      cluster5: *cluster
      cluster6: *cluster
    repairers: 1
    order: random
    down:
      cut-sets: [[processor1], [processor2], [controller1], [controller2],
                 [cluster1], [cluster2], [cluster3], [cluster4], [cluster5], [cluster6]]
measure: {kind: steady-state, event: down}
