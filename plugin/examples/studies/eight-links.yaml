# Two routes from A to B, with four cut sets of two links and eight of three. Links this reliable
# leave room for one threshold only. Exact: 4.0000e-12.
model:
  system:
    components:
      link: {lifetime: {exponential: {mean: 1e6}}, repair: {exponential: {mean: 1}}}
    down:
      graph:
        terminals: [A, B]
        links:
          link: [[A, 1], [1, 2], [1, 3], [2, 4], [3, 4], [4, B], [A, 5], [5, B]]
measure: {kind: steady-state, event: down}
