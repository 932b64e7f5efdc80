Feature: Single queues on the kernel
  Each method gives the closed form, for each measure to which it applies.

  Scenario Outline: <method> on M/M/1: <measure>
    Given an M/M/1 queue with load 0.5 and room 20
    And the measure is <measure>
    When it is estimated by <method> to 5 %
    Then it agrees with the exact value at a precision of 5 %

    Examples: Rare events
      | method    | measure                                              |
      | restart   | the fraction of time with "queue >= 20"              |
      | restart   | the fraction of arrivals that find "queue >= 20"     |
      | restart   | the mean time between entries into "queue >= 20"     |
      | restart   | the probability of "queue >= 20" within time 30      |
      | restart   | the probability of "queue >= 20" at time 30          |
      | restart   | the probability of "queue >= 20" in a busy cycle     |
      | splitting | the probability of "queue >= 12" within time 30      |
      | splitting | the probability of "queue >= 12" at time 30          |
      | splitting | the probability of "queue >= 12" in a busy cycle     |
      | auto      | the fraction of time with "queue >= 20"              |
      | auto      | the probability of "queue >= 20" within time 30      |

    Examples: Events that are not rare
      | method  | measure                                          |
      | crude   | the fraction of time with "queue >= 5"           |
      | crude   | the fraction of arrivals that find "queue >= 5"  |
      | crude   | the mean time between entries into "queue >= 5"  |
      | crude   | the probability of "queue >= 5" within time 10   |
      | crude   | the probability of "queue >= 5" at time 10       |
      | crude   | the probability of "queue >= 5" in a busy cycle  |
      | restart | the fraction of time with "queue >= 2"           |
      | auto    | the fraction of time with "queue >= 2"           |

  Scenario Outline: The gambler's ruin by <method>
    Given an M/M/1 queue with load 0.5
    And "model.network.queue.initial" is set to "1"
    And the measure is the probability of "queue >= 20" before "queue <= 0"
    When it is estimated by <method> to 5 %
    Then it agrees with the exact value at a precision of 5 %

    Examples:
      | method              |
      | restart             |
      | splitting           |
      | importance-sampling |
      | auto                |

  Scenario Outline: Loss in <queue> at load <load>
    Given an <queue> queue with load <load> and room <room>
    And the measure is the fraction of arrivals that find "queue >= <room>"
    When it is estimated by restart to 5 %
    Then it agrees with the exact value at a precision of 5 %

    Examples:
      | queue  | load | room |
      | M/M/1  | 1    | 30   |
      | M/M/1  | 1.5  | 10   |
      | M/M/4  | 0.5  | 30   |
      | M/E3/1 | 0.6  | 25   |
      | M/E2/3 | 0.5  | 20   |

  Scenario Outline: M/G/1 with <name> service
    Given the model
      """yaml
      network:
        queue: {arrivals: {exponential: {rate: 0.5}}, service: <service>}
      """
    And the measure is the fraction of time with "queue >= <level>"
    When it is estimated by restart to 5 %
    Then it agrees with the exact value at a precision of 5 %

    Examples:
      | name             | service                                                         | level |
      | uniform          | {uniform: {low: 0.5, high: 1.5}}                                | 18    |
      | Weibull          | {weibull: {shape: 2, mean: 1}}                                  | 20    |
      | lognormal        | {lognormal: {mean: 1, sd: 0.3}}                                 | 16    |
      | two-point        | {discrete: {values: [0.5, 2], probabilities: [0.7, 0.3]}}       | 20    |
      | hyperexponential | {hyperexponential: {probabilities: [0.8, 0.2], rates: [2, 0.5]}} | 25    |

  Scenario: An event that holds at the start is certain
    Given an M/M/1 queue with load 0.5
    And "model.network.queue.initial" is set to "7"
    And the measure is the probability of "queue >= 5" within time 10
    When it is estimated by restart
    Then the probability is exactly 1

  Scenario: A budget that ends without a hit gives an upper bound
    Given an M/M/1 queue with load 0.5
    And the measure is the fraction of time with "queue >= 60"
    And the budget is 20 blocks
    When it is estimated by crude
    Then it reports that the precision was not reached, with a positive upper bound
