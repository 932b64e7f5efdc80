@dependability
Feature: Repairable systems
  Where all times are exponential, the exact value comes from a Markov chain. Where they are not,
  each component has its own repairer: the long run then depends on the laws through their means alone.

  Scenario Outline: The eight-link network with a mean life of <life>, by <method>
    Given the study
      """yaml
      model:
        system:
          components:
            link: {lifetime: {exponential: {mean: <life>}}, repair: {exponential: {mean: 1}}}
          down:
            graph:
              terminals: [A, B]
              links:
                link: [[A, 1], [1, 2], [1, 3], [2, 4], [3, 4], [4, B], [A, 5], [5, B]]
      measure: {kind: steady-state, event: down}
      """
    And the exact unavailability follows from the mean times alone
    When it is estimated by <method>
    Then it agrees with the exact value

    Examples:
      | life | method              |
      | 300  | restart             |
      | 1e6  | importance-sampling |
      | 1e9  | auto                |

  Scenario Outline: The computing system with redundancy <redundancy>, by <method>
    Given the study
      """yaml
      parameters: {redundancy: <redundancy>, disks: <disks>}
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
      """
    And the exact unavailability is that of the computing system with redundancy <redundancy>
    When it is estimated by <method>
    Then it agrees with the exact value

    Examples:
      | redundancy | disks | method  |
      | 2          | 4     | restart |
      | 3          | 5     | auto    |
      | 4          | 6     | auto    |

    @slow
    Examples:
      | redundancy | disks | method  |
      | 3          | 5     | restart |
      | 4          | 6     | restart |

  Scenario Outline: <k> neighbours of 20 with Weibull lives and lognormal repairs, by <method>
    Given the study
      """yaml
      model:
        system:
          components:
            pump: {count: 20, lifetime: {weibull: {shape: 2, mean: <life>}}, repair: {lognormal: {mean: 1, sd: 0.5}}}
          down:
            consecutive: {of: pump, k: <k>}
      measure: {kind: steady-state, event: down}
      """
    And the exact unavailability follows from the mean times alone
    When it is estimated by <method>
    Then it agrees with the exact value

    Examples:
      | k | life | method |
      | 4 | 6000 | auto   |

    @slow
    Examples:
      | k | life | method  |
      | 5 | 1000 | auto    |
      | 5 | 1000 | restart |

  @slow
  Scenario: A mesh of 56 links and 107 components
    Given the study
      """yaml
      model:
        system:
          components:
            gateway: {count: 3, needs: 2, lifetime: {weibull: {shape: 2, mean: 200}}, repair: &repair {erlang: {phases: 3, mean: 2}}}
            rung: {lifetime: {weibull: {shape: 2, mean: 500}}, repair: *repair}
            trunk: {count: 2, needs: 2, lifetime: {weibull: {shape: 2, mean: 400}}, repair: *repair}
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
      measure: {kind: steady-state, event: down}
      """
    And the exact unavailability follows from the mean times alone
    When it is estimated by auto
    Then it agrees with the exact value

  Scenario Outline: Failure biasing on disks that share a repairer: <measure>
    Given the model
      """yaml
      system:
        components:
          disk: {count: 8, lifetime: {exponential: {mean: 1e5}}, repair: {exponential: {mean: 1}}}
        repairers: 1
      """
    And the measure is <measure>
    When it is estimated by importance-sampling
    Then it agrees with the exact value

    Examples:
      | measure                                        |
      | the probability of "disk >= 4" within time 100 |
      | the probability of "disk >= 4" at time 3       |
      | the mean time between entries into "disk >= 4" |

  @slow @calibration
  Scenario Outline: The intervals of <method> are honest with <life> lives
    Given the model
      """yaml
      system:
        components:
          disk: {count: 6, lifetime: {<life>: <parameters>}, repair: <repair>}
        repairers: <repairers>
      """
    And the measure is <measure>
    When it is estimated by <method> for each of 1000 seeds
    Then at least 93 % of the intervals hold the exact value
    And the mean of the estimates is within 2 % of the exact value

    Examples:
      | method              | life        | parameters             | repair                          | repairers | measure                                        |
      | restart             | weibull     | {shape: 2, mean: 100}  | {lognormal: {mean: 1, sd: 0.5}} | 6         | the fraction of time with "disk >= 4"          |
      | importance-sampling | weibull     | {shape: 2, mean: 2000} | {lognormal: {mean: 1, sd: 0.5}} | 6         | the fraction of time with "disk >= 4"          |
      | importance-sampling | exponential | {mean: 1e5}            | {exponential: {mean: 1}}        | 1         | the probability of "disk >= 5" within time 100 |
