Feature: The suite catches wrong estimators
  A fault is slipped in between a real estimator and its model, after the pilots. The same study
  must pass without the fault, and must not pass with it.

  Background:
    Given an M/M/1 queue with load 0.5
    And "model.network.queue.initial" is set to "1"
    And the measure is the probability of "queue >= 20" before "queue <= 0"
    And the budget is 3000 blocks

  Scenario: At one threshold of five, the weight counts a retrial that never ran
    When it is estimated by restart with "thresholds: [4, 7, 10, 13, 16], retrials: 8" to 3 %
    Then it agrees with the exact value at a precision of 3 %
    But with a retrial missing at 10 customers, agreement ends as FAIL

  Scenario: Retrials share their random numbers
    Identical retrials add no bias, but no information either, so the precision is never reached.

    Given the budget is 200 blocks
    When it is estimated by restart with "thresholds: [4, 7, 10, 13, 16], retrials: 8" to 10 %
    Then it agrees with the exact value
    But with retrials that share their random numbers, agreement ends as UNDECIDED

  Scenario: A factor of the likelihood ratio is dropped
    When it is estimated by importance-sampling with "bias: {queue.arrivals: {scale: 0.5}, queue.service: {scale: 2}}" to 3 %
    Then it agrees with the exact value at a precision of 3 %
    But with the likelihood factor of one arrival in 100 dropped, agreement ends as FAIL
