Feature: The tandem benchmark of splitting tools
  Two queues with equal buffers. The first is overloaded, and the second rarely fills.

  Scenario Outline: <method>, buffers of <room>: <measure>
    Given the model
      """yaml
      network:
        first:
          arrivals: {exponential: {rate: 3}}
          service: {exponential: {rate: 2}}
          capacity: <room>
          next: {second: 1}
        second: {service: {exponential: {rate: 6}}, capacity: <room>, initial: 1}
      """
    And the measure is <measure>
    When it is estimated by <method> to 5 %
    Then it agrees with the exact value at a precision of 5 %

    Examples:
      | room | method    | measure                                                |
      | 8    | splitting | the probability of "second >= 8" before "second <= 0"  |
      | 15   | restart   | the probability of "second >= 15" before "second <= 0" |
      | 8    | restart   | the fraction of time with "second >= 8"                |

    @slow
    Examples:
      | room | method    | measure                                                |
      | 12   | splitting | the probability of "second >= 12" before "second <= 0" |
      | 20   | auto      | the probability of "second >= 20" before "second <= 0" |
      | 12   | restart   | the fraction of time with "second >= 12"               |
      | 15   | restart   | the fraction of time with "second >= 15"               |
      | 20   | auto      | the fraction of time with "second >= 20"               |
