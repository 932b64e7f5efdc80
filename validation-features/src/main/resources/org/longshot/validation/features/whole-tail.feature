Feature: The whole tail by LRE and RESTART/LRE
  The cases of Görg and Schreiber, "The RESTART/LRE method for rare event simulation". Its M/M/1/N
  has N waiting places, so the room is N + 1. A trial is one arrival.

  Scenario Outline: Every level of M/M/1/34 by <method> (Figure 1)
    Given an M/M/1 queue with load 0.8 and room 35
    And the measure is the fraction of arrivals that find "queue >= 35"
    When it is estimated by <method> to <precision>
    Then the curve agrees with the exact tail at each of its 35 levels
    And its local correlations are within <tolerance> of those of M/M/1 with load 0.8 and room 35
    And the smallest level with a tail below 1.5e-3 is 29

    Examples:
      | method      | precision | tolerance |
      | restart-lre | 5 %       | 0.03      |

    @slow
    Examples: Without restarts
      | method | precision | tolerance |
      | lre    | 5 %       | 0.03      |

  Scenario Outline: M/M/1/<places> under the paper's stopping rule with <options> (Table 1)
    Given an M/M/1 queue with load 0.4 and room <room>
    And the measure is the fraction of arrivals that find "queue >= <room>"
    When it is estimated by restart-lre with "<options>"
    Then the curve agrees with the exact tail at each of its <room> levels
    And its local correlations are within 0.05 of those of M/M/1 with load 0.4 and room <room>
    And d(x) is nowhere above 0.03, after at most <trials> trials

    Examples: The best number of stages, in 1.5 times the paper's trials
      | places | room | options           | trials  |
      | 21     | 22   | error-limit: 0.03 | 4.05e6  |
      | 50     | 51   | error-limit: 0.03 | 2.085e7 |

    @slow
    Examples: Too few stages, in 1.5 times the paper's trials
      | places | room | options                      | trials |
      | 21     | 22   | error-limit: 0.03, stages: 1 | 5.13e8 |
      | 50     | 51   | error-limit: 0.03, stages: 5 | 7.71e8 |

  Scenario Outline: <queue>/<places> at load <load>
    Given an <queue> queue with load <load> and room <room>
    And the measure is the fraction of arrivals that find "queue >= <room>"
    When it is estimated by restart-lre
    Then it agrees with <loss>
    And the curve agrees with the exact tail at each of its <room> levels

    Examples:
      | queue | places | room | load | loss        |
      | M/M/1 | 85     | 86   | 0.8  | 9.26e-10    |
      | M/D/1 | 12     | 13   | 0.4  | 1.293748e-9 |

  Scenario: SSMP(2)/D/1/36, whose arrivals are correlated (Figure 4)
    Given the model
      """yaml
      network:
        cells:
          arrivals:
            semi-markov:
              gaps: [{geometric: {probability: 0.1}}, {geometric: {probability: 0.7}}]
              transitions: [[53/60, 7/60], [17/60, 43/60]]
          service: {deterministic: {value: 3}}
          capacity: 37
      """
    And the measure is the fraction of arrivals that find "cells >= 37"
    When it is estimated by restart-lre
    Then it agrees with 1.566690e-9
    And the curve agrees with the exact tail at each of its 37 levels

  @desmoj @ci
  Scenario: M/M/1/12 as a DESMO-J model
    Given the model
      """yaml
      network:
        packets: {arrivals: {exponential: {rate: 0.4}}, service: {exponential: {rate: 1}}, capacity: 13}
      """
    And the measure is the fraction of arrivals that find "packets >= 13"
    But it is simulated by the DESMO-J model "org.longshot.examples.PacketBuffer" with the arguments "0.4, 1, 13"
    When it is estimated by restart-lre to 20 %
    Then the curve agrees with the exact tail at each of its 13 levels
    And its local correlations are within 0.08 of those of M/M/1 with load 0.4 and room 13

  @desmoj @slow
  Scenario Outline: <model> as a DESMO-J model
    Given the DESMO-J model "org.longshot.examples.<model>" with the arguments "<arguments>"
    And the measure is the fraction of <share> "<event>"
    When it is estimated by restart-lre
    Then it agrees with <exact>

    Examples:
      | model              | arguments  | share              | event           | exact       |
      | PacketBuffer       | 0.4, 1, 22 | arrivals that find | packets >= 22   | 1.055531e-9 |
      | BarberShop         | 0.4, 1, 22 | time with          | customers >= 22 | 1.055531e-9 |
      | PoissonMultiplexer | 0.4, 1, 13 | time with          | cells >= 13     | 1.293748e-9 |

  @desmoj @slow
  Scenario: SSMP(2)/D/1/36 as a DESMO-J model
    Given the DESMO-J model "org.longshot.examples.SemiMarkovMultiplexer" with the arguments "0.9, 0.3, 0.6, 0.4, 3, 37"
    And "measure" is set to "{kind: at-arrivals, event: cells >= 37, arrivals: Arrival}"
    When it is estimated by restart-lre
    Then it agrees with 1.566690e-9

  @slow
  Scenario Outline: The restart rule is unbiased for <case>
    Given the model
      """yaml
      network:
        queue: {arrivals: {exponential: {rate: 0.5}}, service: <service>}
      """
    And the measure is the fraction of <share> "queue >= <level>"
    When it is estimated by restart-lre with "stages: 3, reschedule: <redraw>" to 1 %
    Then it agrees with the exact value at a precision of 1 %

    Examples:
      | case                          | service                          | share              | level | redraw |
      | constant service              | {deterministic: {value: 1}}      | arrivals that find | 7     | true   |
      | lognormal service             | {lognormal: {mean: 1, sd: 1}}    | time with          | 12    | true   |
      | a service that is not redrawn | {uniform: {low: 0.2, high: 1.8}} | time with          | 8     | false  |

  @slow
  Scenario: The restart rule is unbiased for correlated arrivals
    Given the model
      """yaml
      network:
        cells:
          arrivals:
            semi-markov:
              gaps: [{geometric: {probability: 0.1}}, {geometric: {probability: 0.7}}]
              transitions: [[53/60, 7/60], [17/60, 43/60]]
          service: {deterministic: {value: 3}}
          capacity: 10
      """
    And the measure is the fraction of arrivals that find "cells >= 10"
    When it is estimated by restart-lre with "stages: 3" to 1 %
    Then it agrees with the exact value at a precision of 1 %

  @desmoj @slow
  Scenario: The restart rule is unbiased for constant service in a DESMO-J model
    Given the model
      """yaml
      network:
        cells: {arrivals: {exponential: {rate: 0.5}}, service: {deterministic: {value: 1}}, capacity: 5}
      """
    And the measure is the fraction of time with "cells >= 5"
    But it is simulated by the DESMO-J model "org.longshot.examples.PoissonMultiplexer" with the arguments "0.5, 1, 5"
    When it is estimated by restart-lre with "stages: 2" to 1 %
    Then it agrees with the exact value at a precision of 1 %

  @desmoj @slow
  Scenario: The restart rule is unbiased for correlated arrivals that cannot be drawn anew
    Given the model
      """yaml
      network:
        cells:
          arrivals:
            semi-markov:
              gaps: [{geometric: {probability: 0.1}}, {geometric: {probability: 0.7}}]
              transitions: [[53/60, 7/60], [17/60, 43/60]]
          service: {deterministic: {value: 3}}
          capacity: 8
      """
    And the measure is the fraction of arrivals that find "cells >= 8"
    But it is simulated by the DESMO-J model "org.longshot.examples.SemiMarkovMultiplexer" with the arguments "0.9, 0.3, 0.6, 0.4, 3, 8"
    And "measure" is set to "{kind: at-arrivals, event: cells >= 8, arrivals: Arrival}"
    When it is estimated by restart-lre with "stages: 2" to 1 %
    Then it agrees with the exact value at a precision of 1 %
