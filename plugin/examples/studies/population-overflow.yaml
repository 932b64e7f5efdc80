# Two equally fast queues in a row: 50 customers before the network is empty again. Exact: 6.0327e-52.
# With "bias: swap" the estimate is far too low, and the result warns of it.
model:
  network:
    first:
      arrivals: {exponential: {rate: 0.04}}
      service: {exponential: {rate: 0.48}}
      next: {second: 1}
    second:
      service: {exponential: {rate: 0.48}}
measure: {kind: per-cycle, event: first + second >= 50}
method: {kind: importance-sampling, bias: state-dependent}
