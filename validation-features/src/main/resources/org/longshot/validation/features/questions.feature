@desmoj @ci
Feature: Waits, percentiles, losses and times to failure of unchanged models
  The ticket desk keeps its waits only in a tally and its losses only in counts. No study has a hint,
  and each must reach its precision within its budget.

  Background:
    Given the budget is 50 million events

  @slow
  Scenario Outline: <asked> by <method>
    Given an M/M/1 queue with load 0.5
    And the measure is <known>
    But it is simulated by the DESMO-J model "org.longshot.examples.TicketDesk" with the arguments "0.5, 1, 1000"
    And the measure is <asked>
    When it is estimated by <method> to <precision>
    Then it agrees with the exact value at a precision of <precision>

    Examples:
      | known                                                     | asked                                                       | method      | precision |
      | the share of observations with "queue.wait > 40"          | the share of observations with "waits > 40"                 | auto        | 10 %      |
      | the share of observations with "queue.wait > 40"          | the share of observations with "line.wait > 40"             | restart     | 10 %      |
      | the value that "queue.wait" exceeds with probability 1e-9 | the value that "Waiting time" exceeds with probability 1e-9 | auto        | 2 %       |
      | the mean time to "queue >= 28"                            | the mean time to "line >= 27"                               | auto        | 10 %      |
      | the share of observations with "queue.wait > 40"          | the share of observations with "waits > 40"                 | restart     | 10 %      |
      | the share of observations with "queue.wait > 40"          | the share of observations with "waits > 40"                 | restart-lre | 20 %      |
      | the value that "queue.wait" exceeds with probability 1e-9 | the value that "waits" exceeds with probability 1e-9        | restart     | 2 %       |
      | the mean time to "queue >= 28"                            | the mean time to "line >= 27"                               | restart     | 10 %      |

  @slow
  Scenario Outline: The loss ratio of M/M/1/28 by <method>, which is 2^-29 / (1 - 2^-29)
    Given the DESMO-J model "org.longshot.examples.TicketDesk" with the arguments "0.5, 1, 28"
    And the measure is the ratio of "turnedAway" to "came"
    When it is estimated by <method>
    Then it agrees with 1.862645e-9

    Examples:
      | method  |
      | auto    |
      | restart |

  @slow
  Scenario: The losses in the first minute, from an empty desk
    The value is the mean chance of a full desk over that time, by uniformisation.

    Given the DESMO-J model "org.longshot.examples.TicketDesk" with the arguments "0.4, 1, 21"
    And the measure is the ratio of "turnedAway" to "came"
    And each run ends at 1 min
    When it is estimated
    Then it agrees with 1.203472e-9

  @slow
  Scenario: An overflow within a year, which a single run takes 30 million events to cover
    The mean time from an empty desk to 50 guests is 2 (2^51 - 52) seconds.

    Given the DESMO-J model "org.longshot.examples.TicketDesk" with the arguments "0.5, 1, 1000"
    And the measure is the probability of "line >= 49" within 365 days
    When it is estimated
    Then it agrees with 7.00240e-9

  Scenario: A wait that is not rare, by plain simulation
    Given the DESMO-J model "org.longshot.examples.TicketDesk" with the arguments "0.5, 1, 1000"
    And the measure is the share of observations with "waits > 4"
    When it is estimated by crude
    Then it agrees with 0.0676676
