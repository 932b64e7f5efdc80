@desmoj @ci
Feature: Unchanged DESMO-J models
  Each scenario describes a queue, computes its exact value, and then simulates an ordinary model
  of it with no tuning. The models run on DESMO-J if it is found, and otherwise on the stand-in;
  each result names its host.

  Scenario Outline: M/M/1/<places> written with <style>
    Given an M/M/1 queue with load 0.4 and room <room>
    And the measure is the fraction of time with "queue >= <room>"
    But it is simulated by the DESMO-J model "org.longshot.examples.<model>" with the arguments "0.4, 1, <room>"
    And the measure is the fraction of time with "<queue> >= <room>"
    When it is estimated by restart to <precision>
    Then it agrees with the exact value at a precision of <precision>

    Examples:
      | places | room | style     | model        | queue     | precision |
      | 21     | 22   | events    | PacketBuffer | packets   | 10 %      |
      | 21     | 22   | processes | BarberShop   | customers | 10 %      |

    @slow
    Examples:
      | places | room | style     | model        | queue     | precision |
      | 21     | 22   | events    | PacketBuffer | packets   | 5 %       |
      | 50     | 51   | events    | PacketBuffer | packets   | 10 %      |
      | 21     | 22   | processes | BarberShop   | customers | 5 %       |

  Scenario Outline: <method> on a packet buffer: <measure>
    Given the model
      """yaml
      network:
        packets: {arrivals: {exponential: {rate: 0.4}}, service: {exponential: {rate: 1}}, capacity: 15}
      """
    And the measure is <measure>
    But it is simulated by the DESMO-J model "org.longshot.examples.PacketBuffer" with the arguments "0.4, 1, 15"
    When it is estimated by <method>
    Then it agrees with the exact value

    Examples:
      | method    | measure                                            |
      | restart   | the fraction of arrivals that find "packets >= 15" |

    @slow
    Examples:
      | method    | measure                                            |
      | restart   | the mean time between entries into "packets >= 15" |
      | restart   | the probability of "packets >= 15" within time 40  |
      | restart   | the probability of "packets >= 15" at time 40      |
      | restart   | the probability of "packets >= 15" in a busy cycle |
      | splitting | the probability of "packets >= 15" within time 40  |
      | auto      | the fraction of time with "packets >= 15"          |

  Scenario: M/G/1 in an everyday style, whose queue leaves out the customer in service
    Given the model
      """yaml
      network:
        office: {arrivals: {exponential: {rate: 0.5}}, service: {uniform: {low: 0.5, high: 1.5}}}
      """
    And the measure is the fraction of time with "office >= 16"
    But it is simulated by the DESMO-J model "org.longshot.examples.PostOffice" with the arguments "0.5, 0.5, 1.5"
    And the measure is the fraction of time with "waiting >= 15"
    When it is estimated by restart
    Then it agrees with the exact value

  Scenario: Machines that wait for a repairer in a Res
    Given the model
      """yaml
      system:
        components:
          broken: {count: 12, lifetime: {exponential: {rate: 0.02}}, repair: {exponential: {rate: 1}}}
        repairers: 2
      """
    And the measure is the fraction of time with "broken >= 10"
    But it is simulated by the DESMO-J model "org.longshot.examples.Workshop" with the arguments "12, 0.02, 1, 2"
    When it is estimated by restart
    Then it agrees with the exact value
    And the probability is below 1e-9 with 99 % confidence

  Scenario: A model that draws from Math.random
    Given an M/M/1 queue with load 0.4
    And the measure is the fraction of time with "queue >= 24"
    But it is simulated by the DESMO-J model "org.longshot.examples.HelpDesk" with the arguments "0.4, 1"
    And the measure is the fraction of time with "calls >= 24"
    When it is estimated by restart
    Then it agrees with the exact value
    And the probability is below 1e-9 with 99 % confidence

  @slow
  Scenario: Two machines in series
    Given the model
      """yaml
      network:
        first: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, next: {second: 1}}
        second: {service: {exponential: {rate: 3}}}
      """
    And the measure is the fraction of time with "second >= 15"
    But it is simulated by the DESMO-J model "org.longshot.examples.Tandem" with the arguments "1, 2, 3"
    When it is estimated
    Then it agrees with the exact value
