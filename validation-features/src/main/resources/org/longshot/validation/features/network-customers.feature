Feature: Waits, responses, batches and further laws in networks
  No study has a hint. Each must reach 10 % within its budget.

  Background:
    Given the budget is 50 million events

  Scenario Outline: M/M/<servers>: <measure>
    Given an M/M/<servers> queue with load <load>
    And the measure is <measure>
    When it is estimated
    Then it agrees with the exact value

    Examples: Not rare
      | servers | load | measure                                         |
      | 3       | 0.7  | the share of observations with "queue.wait > 3" |

    @slow
    Examples: One long service, with hardly an event on the way
      | servers | load | measure                                              |
      | 1       | 0.02 | the share of observations with "queue.response > 21" |

    @slow
    Examples: Near 1e-9
      | servers | load  | measure                                                   |
      | 1       | 0.5   | the share of observations with "queue.wait > 40"          |
      | 4       | 0.625 | the share of observations with "queue.wait > 13"          |
      | 4       | 0.5   | the share of observations with "queue.response > 21"      |
      | 1       | 0.5   | the value that "queue.wait" exceeds with probability 1e-9 |

  @slow
  Scenario: The response of those whom M/M/1/5 admits
    Given an M/M/1 queue with load 0.9 and room 5
    And the measure is the share of observations with "queue.response > 30"
    When it is estimated
    Then it agrees with the exact value

  @slow
  Scenario: The loss ratio of M/M/1/22 by its counters
    Given an M/M/1 queue with load 0.4 and room 22
    And the measure is the ratio of "queue.lost" to "queue.arrived"
    When it is estimated
    Then it agrees with 1.055531e-9

  @slow
  Scenario Outline: A tandem whose second rate is <rate>: <event> by <method>
    Given the model
      """yaml
      network:
        a: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, next: b}
        b: {service: {exponential: {rate: <rate>}}}
      """
    And the measure is the share of observations with "<event>"
    When it is estimated by <method>
    Then it agrees with the exact value

    Examples:
      | rate | event         | method      |
      | 3    | response > 21 | auto        |
      | 2    | response > 24 | auto        |
      | 3    | b.wait > 10   | auto        |
      | 3    | a.wait > 20   | restart     |
      | 3    | a.wait > 20   | restart-lre |
      | 3    | response > 21 | restart-lre |

  @slow
  Scenario: The wait in M/D/1
    So far out, the tail is (1 − ρ) / (ρ exp(θ) − 1) · exp(−θx), where θ = ρ (exp(θ) − 1).

    Given an M/D/1 queue with load 0.5
    And the measure is the share of observations with "queue.wait > 16"
    When it is estimated
    Then it agrees with 1.2292e-9

  Scenario Outline: Geometric batches: <measure>
    With σ = 0.7, a customer finds n or more with probability σ^n, a moment with 0.4 σ^(n − 1), and
    the response is exponential with the rate 1 − σ.

    Given the model
      """yaml
      network:
        q: {arrivals: {exponential: {rate: 0.2}}, batch: {geometric: {mean: 2}}, service: {exponential: {rate: 1}}}
      """
    And the measure is <measure>
    When it is estimated
    Then it agrees with <exact>

    Examples: Not rare
      | measure                                      | exact      |
      | the fraction of arrivals that find "q >= 10" | 2.82475e-2 |

    @slow
    Examples: Near 1e-9
      | measure                                        | exact      |
      | the fraction of time with "q >= 57"            | 8.4635e-10 |
      | the fraction of arrivals that find "q >= 58"   | 1.03678e-9 |
      | the share of observations with "response > 70" | 7.5826e-10 |

  Scenario Outline: M/G/1 with the service <law>
    Given the model
      """yaml
      network:
        q: {arrivals: {exponential: {rate: 0.3}}, service: <law>}
      """
    And the measure is the fraction of time with "q >= <level>"
    When it is estimated
    Then it agrees with the exact value

    Examples: Light tails
      | law                                            | level |
      | {gamma: {shape: 0.5, mean: 1}}                 | 23    |
      | {shifted: {by: 0.5, exponential: {mean: 0.5}}} | 13    |

    @slow
    Examples: Heavy tails, down to an infinite variance
      | law                                                   | level |
      | {pareto: {shape: 6, mean: 1}}                         | 15    |
      | {pareto: {shape: 1.8, mean: 1}}                       | 30    |
      | {shifted: {by: 0.3, lognormal: {mean: 0.7, sd: 0.7}}} | 40    |
