Feature: Cell loss at the switch port

  Background:
    Given the study "buffer.yaml"
    When it is estimated to 5 %

  Scenario: The loss meets the service level
    Then the probability is below 1e-9 with 99 % confidence

  Scenario: The loss has not crept up
    Then it has not risen against the recorded baseline "buffer.baseline"
