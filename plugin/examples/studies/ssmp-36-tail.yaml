# The whole tail of SSMP(2)/D/1/36 on the kernel: the queue of ssmp-36.yaml. Exact loss: 1.5667e-9.
model:
  network:
    cells:
      arrivals:
        semi-markov:
          gaps: [{geometric: {probability: 0.1}}, {geometric: {probability: 0.7}}]
          transitions: [[53/60, 7/60], [17/60, 43/60]]
      service: {deterministic: {value: 3}}
      capacity: 37
measure: {kind: at-arrivals, event: cells >= 37}
method: {kind: restart-lre}
