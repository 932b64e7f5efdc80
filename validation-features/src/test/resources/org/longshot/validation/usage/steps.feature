Feature: The steps that the built-in features have no use for

  Scenario: A study file with a parameter, a seed and a time budget
    Given the study "example/buffer.yaml"
    And "room" is set to "12"
    And the seed is 7
    And the budget is 5 minutes
    When it is estimated
    Then it agrees with 1.0066e-5
    And it is above 5e-6
    And the probability is below 2e-5 with 99.9 % confidence

  Scenario: One study gives the exact value, and another runs
    Given the study
      """yaml
      model: {network: {q: {arrivals: {exponential: {rate: 2}}, service: {exponential: {rate: 5}}, capacity: 24}}}
      measure: {kind: steady-state, event: q >= 24}
      """
    But it is simulated by the study "example/buffer.yaml"
    When it is estimated
    Then it agrees with the exact value
    And it has not risen by more than 100 % against the recorded baseline "example/buffer.baseline" with 95 % confidence

  Scenario: A step of the user's own hands over a result and an exact value
    When my own code has estimated 2.05e-9 where my formula gives 2e-9
    Then it agrees with the exact value

  Scenario: A short calibration
    Of 20 correct intervals, more than 7 miss once in 350,000 tries.

    Given an M/M/1 queue with load 0.5
    And the measure is the probability of "queue >= 4" in a busy cycle
    When it is estimated by crude for each of 20 seeds
    Then at least 65 % of the intervals hold the exact value
    And the mean of the estimates is within 10 % of the exact value

  Scenario: A study lies beside its feature on the class path
    Given the study "beside.yaml"
    When it is estimated
    Then it agrees with 0.0625

  @slow
  Scenario: A model runs from its own launcher
    The depot is an M/M/2 queue with load 0.6, which has settled after a day.

    Given the DESMO-J launcher "org.longshot.examples.Depot"
    And the measure is the probability of "trucks >= 1" at time 86400
    When it is estimated by crude
    Then it agrees with 0.27
