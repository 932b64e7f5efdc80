@importance-sampling
Feature: Loss probabilities by importance sampling with throttling
  The three queues of Devetsikiotis and Townsend, "A Dynamic Importance Sampling Methodology for the
  Efficient Estimation of Rare Event Probabilities in Regenerative Simulations of Queueing Systems".
  Each runs with the paper's bias and with biases that pilots find, on the kernel and on DESMO-J.
  The paper's service rate of 1.333 is 4/3, and its "rate" of 1.25 is a service time.

  Scenario Outline: M/M/1/101 on the kernel, <options>
    Given an M/M/1 queue with load 0.75 and room 101
    And the measure is the fraction of arrivals that find "queue >= 101"
    When it is estimated by importance-sampling with "<options>"
    Then it agrees with the exact value

    Examples:
      | options                                                                                    |
      | bias: {queue.arrivals: {scale: 0.73}, queue.service: {scale: 1.36}}, throttle: {after: 20} |
      | bias: swap                                                                                 |
      | bias: auto                                                                                 |

    @slow
    Examples:
      | options      |
      | bias: search |

  Scenario Outline: M/D/1/59 on the kernel, <options>
    Given an M/D/1 queue with load 0.75 and room 59
    And the measure is the fraction of arrivals that find "queue >= 59"
    When it is estimated by importance-sampling with "<options>"
    Then it agrees with the exact value

    Examples:
      | options                                                                                            |
      | bias: {queue.arrivals: {scale: 0.55}}, throttle: {after: 20, bias: {queue.arrivals: {scale: 1.5}}} |
      | bias: swap                                                                                         |
      | bias: search                                                                                       |

  Scenario Outline: GI/D/1/19 on the kernel, <ties>, <options>
    Given the model
      """yaml
      network:
        queue:
          arrivals: {discrete: {values: [2.1, 0.7], probabilities: [0.6, 0.4]}}
          service: {deterministic: {value: 1.25}}
          capacity: 19
      """
    And "model.ties" is set to "<ties>"
    And the measure is the fraction of arrivals that find "queue >= 19"
    When it is estimated by importance-sampling with "<options>" to 2 %
    Then it agrees with the exact value at a precision of 2 %

    Examples:
      | ties            | options                                                                 |
      | departure-first | bias: {queue.arrivals: {probabilities: [0.198]}}, throttle: {after: 20} |
      | arrival-first   | bias: search                                                            |

  @desmoj @ci
  Scenario Outline: M/M/1/101 written with <style>, <options>
    Given an M/M/1 queue with load 0.75 and room 101
    And the measure is the fraction of arrivals that find "queue >= 101"
    But it is simulated by the DESMO-J model "org.longshot.examples.<model>" with the arguments "0.75, 1, 101"
    And the measure is the fraction of arrivals that find "<queue> >= 101"
    And "measure.arrivals" is set to "gap"
    When it is estimated by importance-sampling with "<options>, regeneration: <queue> == 0"
    Then it agrees with the exact value

    Examples:
      | style  | model        | queue   | options                                                                   |
      | events | PacketBuffer | packets | bias: {gap: {scale: 0.73}, service: {scale: 1.36}}, throttle: {after: 20} |

    @slow
    Examples:
      | style     | model        | queue     | options                                            |
      | events    | PacketBuffer | packets   | bias: cross-entropy                                |
      | events    | PacketBuffer | packets   | bias: search                                       |
      | processes | BarberShop   | customers | bias: {gap: {scale: 0.73}, service: {scale: 1.36}} |

  @desmoj @ci
  Scenario Outline: M/D/1/59 on DESMO-J, <options>
    Given an M/D/1 queue with load 0.75 and room 59
    And the measure is the fraction of arrivals that find "queue >= 59"
    But it is simulated by the DESMO-J model "org.longshot.examples.PoissonMultiplexer" with the arguments "0.75, 1, 59"
    And the measure is the fraction of arrivals that find "cells >= 59"
    And "measure.arrivals" is set to "gap"
    When it is estimated by importance-sampling with "<options>, regeneration: cells == 0"
    Then it agrees with the exact value

    Examples:
      | options                                           |
      | bias: {gap: {scale: 0.55}}, throttle: {after: 20} |

    @slow
    Examples:
      | options             |
      | bias: cross-entropy |

  @desmoj @ci
  Scenario Outline: GI/D/1/19 on DESMO-J, <options>
    Given the model
      """yaml
      network:
        cells:
          arrivals: {discrete: {values: [2.1, 0.7], probabilities: [0.6, 0.4]}}
          service: {deterministic: {value: 1.25}}
          capacity: 19
      """
    And the measure is the fraction of arrivals that find "cells >= 19"
    But it is simulated by the DESMO-J model "org.longshot.examples.TwoGapMultiplexer" with the arguments "2.1, 0.7, 0.6, 1.25, 19"
    And "measure.arrivals" is set to "long"
    When it is estimated by importance-sampling with "<options>"
    Then it agrees with the exact value

    Examples:
      | options                                                       |
      | bias: {long: {probabilities: [0.198]}}, throttle: {after: 20} |

    @slow
    Examples:
      | options    |
      | bias: auto |

  @desmoj @ci
  Scenario Outline: <measure> of a process model, with a bias that follows the state
    Given the model
      """yaml
      network:
        customers: {arrivals: {exponential: {rate: 0.4}}, service: {exponential: {rate: 1}}, capacity: 15}
      """
    And the measure is <measure>
    But it is simulated by the DESMO-J model "org.longshot.examples.BarberShop" with the arguments "0.4, 1, 15"
    When it is estimated by importance-sampling with "bias: {gap: {twist: '-0.2 * min(customers, 3)'}, service: {twist: '0.2 * min(customers, 3)'}}"
    Then it agrees with the exact value

    Examples:
      | measure                                              |
      | the probability of "customers >= 15" within time 200 |

    @slow
    Examples:
      | measure                                              |
      | the fraction of time with "customers >= 15"          |
      | the mean time between entries into "customers >= 15" |
      | the probability of "customers >= 15" in a busy cycle |
      | the probability of "customers >= 15" at time 40      |
