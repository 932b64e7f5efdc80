Feature: Networks whose times are not exponential
  The networks of J. Villén-Altamirano, "RESTART simulation of networks of queues with Erlang service
  times", and one with bursty arrivals. No importance function is given. The tandems' values solve
  their Markov chains; the paper's estimates lie up to a quarter below them.

  Scenario Outline: Three queues in a row, loads <load1> and <load2>, <phases> phases
    Given the model
      """yaml
      network:
        first:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: <phases>, mean: <load1>}}
          next: {second: 1}
        second:
          service: {erlang: {phases: <phases>, mean: <load2>}}
          next: {third: 1}
        third:
          service: {erlang: {phases: <phases>, mean: 1/3}}
      """
    And the measure is the fraction of time with "third >= <level>"
    When it is estimated by restart
    Then it agrees with <exact>

    Examples:
      | load1 | load2 | phases | level | exact     |
      | 1/5   | 1/4   | 2      | 24    | 1.847e-15 |
      | 1/5   | 1/4   | 3      | 21    | 3.160e-15 |

    @slow
    Examples: Rarer
      | load1 | load2 | phases | level | exact     |
      | 2/3   | 1/2   | 2      | 18    | 2.853e-15 |
      | 2/3   | 1/2   | 3      | 13    | 6.751e-15 |
      | 1/3   | 1/2   | 2      | 20    | 2.377e-15 |
      | 1/3   | 1/2   | 3      | 16    | 1.069e-15 |

  # No exact value is known. The bounds are the paper's estimate of 2.69e-15 ± 10 %, less and plus
  # the quarter by which its estimates for the tandems are off.
  @slow
  Scenario: Seven nodes with two phases
    Given the model
      """yaml
      network:
        n1:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: 2, mean: 1/9}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
        n2:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: 2, mean: 1/9}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
        n3:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: 2, mean: 1/9}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
        n4:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: 2, mean: 1/9}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
        n5:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: 2, mean: 1/14}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n6: 0.1, target: 0.3}
        n6:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: 2, mean: 1/14}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.1, target: 0.3}
        target:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: 2, mean: 1/17}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.1, n6: 0.1, target: 0.2}
      """
    And the measure is the fraction of time with "target >= 26"
    When it is estimated by restart to 5 %
    Then the probability is above 1.8e-15
    And the probability is below 3.7e-15

  Scenario Outline: Hyperexponential arrivals, level <level>
    Given the model
      """yaml
      network:
        first:
          arrivals: {hyperexponential: {probabilities: [0.8, 0.2], means: [0.5, 3]}}
          service: {exponential: {rate: 2}}
          next: {second: 1}
        second:
          service: {exponential: {rate: 3}}
      """
    And the measure is the fraction of time with "second >= <level>"
    When it is estimated by restart
    Then it agrees with the exact value

    Examples:
      | level |
      | 15    |

    @slow
    Examples: Rarer
      | level |
      | 30    |
