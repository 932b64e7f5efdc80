@desmoj @ci
Feature: The published networks as DESMO-J models
  The networks that other features run on the kernel, here in an ordinary model and with no tuning.

  Scenario Outline: Table <table>: two queues in tandem reach <level>
    Given the model
      """yaml
      network:
        q1: {arrivals: {exponential: {rate: <a>}}, service: {exponential: {rate: <s1>}}, next: {q2: 1}}
        q2: {service: {exponential: {rate: <s2>}}}
      """
    And the measure is the probability of "q1 + q2 >= <level>" in a busy cycle
    But it is simulated by the DESMO-J model "org.longshot.examples.Stations" with the arguments "'<a>', <s1> <s2>, 1"
    When it is estimated by restart
    Then it agrees with the exact value

    @slow
    Examples:
      | table | a    | s1   | s2   | level |
      | I     | 0.04 | 0.48 | 0.48 | 25    |
      | II    | 0.2  | 0.4  | 0.4  | 25    |
      | III   | 0.18 | 0.42 | 0.4  | 25    |

  Scenario Outline: Table <table>: four queues in tandem reach <level>
    Given the model
      """yaml
      network:
        q1: {arrivals: {exponential: {rate: <a>}}, service: {exponential: {rate: <s1>}}, next: {q2: 1}}
        q2: {service: {exponential: {rate: <s2>}}, next: {q3: 1}}
        q3: {service: {exponential: {rate: <s3>}}, next: {q4: 1}}
        q4: {service: {exponential: {rate: <s4>}}}
      """
    And the measure is the probability of "q1 + q2 + q3 + q4 >= <level>" in a busy cycle
    But it is simulated by the DESMO-J model "org.longshot.examples.Stations" with the arguments "'<a>', <s1> <s2> <s3> <s4>, 1"
    When it is estimated by restart
    Then it agrees with the exact value

    @slow
    Examples:
      | table | a    | s1    | s2    | s3    | s4    | level |
      | IV    | 0.04 | 0.24  | 0.24  | 0.24  | 0.24  | 25    |
      | V     | 0.1  | 0.225 | 0.225 | 0.225 | 0.225 | 25    |
      | VI    | 0.1  | 0.28  | 0.24  | 0.21  | 0.17  | 25    |

  Scenario Outline: Table <table>: two parallel queues reach <level>
    Given the model
      """yaml
      network:
        q1: {arrivals: {exponential: {rate: <a1>}}, service: {exponential: {rate: <s1>}}}
        q2: {arrivals: {exponential: {rate: <a2>}}, service: {exponential: {rate: <s2>}}}
      """
    And the measure is the probability of "q1 + q2 >= <level>" in a busy cycle
    But it is simulated by the DESMO-J model "org.longshot.examples.Stations" with the arguments "<a1> <a2>, <s1> <s2>, 1"
    When it is estimated by restart
    Then it agrees with the exact value

    @slow
    Examples:
      | table | a1   | a2   | s1   | s2   | level |
      | VII   | 0.1  | 0.1  | 0.4  | 0.4  | 25    |
      | VIII  | 0.15 | 0.15 | 0.35 | 0.35 | 25    |
      | IX    | 0.12 | 0.08 | 0.4  | 0.4  | 25    |

  Scenario Outline: Table <table>: four parallel queues reach <level>
    Given the model
      """yaml
      network:
        q1: {arrivals: {exponential: {rate: <a1>}}, service: {exponential: {rate: <s1>}}}
        q2: {arrivals: {exponential: {rate: <a2>}}, service: {exponential: {rate: <s2>}}}
        q3: {arrivals: {exponential: {rate: <a3>}}, service: {exponential: {rate: <s3>}}}
        q4: {arrivals: {exponential: {rate: <a4>}}, service: {exponential: {rate: <s4>}}}
      """
    And the measure is the probability of "q1 + q2 + q3 + q4 >= <level>" in a busy cycle
    But it is simulated by the DESMO-J model "org.longshot.examples.Stations" with the arguments "<a1> <a2> <a3> <a4>, <s1> <s2> <s3> <s4>, 1"
    When it is estimated by restart
    Then it agrees with the exact value

    @slow
    Examples:
      | table | a1   | a2   | a3   | a4   | s1   | s2   | s3   | s4   | level |
      | X     | 0.05 | 0.05 | 0.05 | 0.05 | 0.2  | 0.2  | 0.2  | 0.2  | 25    |
      | XI    | 0.08 | 0.08 | 0.08 | 0.08 | 0.17 | 0.17 | 0.17 | 0.17 | 25    |
      | XII   | 0.06 | 0.04 | 0.04 | 0.02 | 0.2  | 0.2  | 0.2  | 0.2  | 25    |

  Scenario Outline: Erlang tandem with service rates <s1>, <s2> and 3, in <phases> phases
    Given the model
      """yaml
      network:
        q1:
          arrivals: {exponential: {rate: 1}}
          service: {erlang: {phases: <phases>, mean: 1/<s1>}}
          next: {q2: 1}
        q2: {service: {erlang: {phases: <phases>, mean: 1/<s2>}}, next: {q3: 1}}
        q3: {service: {erlang: {phases: <phases>, mean: 1/3}}}
      """
    And the measure is the fraction of time with "q3 >= <level>"
    But it is simulated by the DESMO-J model "org.longshot.examples.Stations" with the arguments "'1', <s1> <s2> 3, <phases>"
    When it is estimated by restart
    Then it agrees with the exact value

    @slow
    Examples:
      | s1  | s2 | phases | level |
      | 5   | 4  | 2      | 24    |
      | 5   | 4  | 3      | 21    |
      | 3   | 2  | 2      | 20    |
      | 3   | 2  | 3      | 16    |
      | 1.5 | 2  | 2      | 18    |
      | 1.5 | 2  | 3      | 13    |

  Scenario Outline: Tandem with buffers of <room>: <measure>
    Given the model
      """yaml
      network:
        q1: {arrivals: {exponential: {rate: 3}}, service: {exponential: {rate: 2}}, capacity: <room>, next: {q2: 1}}
        q2: {service: {exponential: {rate: 6}}, capacity: <room>, initial: 1}
      """
    And the measure is <measure>
    But it is simulated by the DESMO-J model "org.longshot.examples.Stations" with the arguments "'3', 2 6, 1, <room>, 1"
    When it is estimated by restart
    Then it agrees with the exact value

    Examples:
      | room | measure                                       |
      | 8    | the probability of "q2 >= 8" before "q2 <= 0" |

    @slow
    Examples:
      | room | measure                                        |
      | 12   | the probability of "q2 >= 12" before "q2 <= 0" |
      | 15   | the probability of "q2 >= 15" before "q2 <= 0" |
      | 20   | the probability of "q2 >= 20" before "q2 <= 0" |
      | 8    | the fraction of time with "q2 >= 8"            |
      | 12   | the fraction of time with "q2 >= 12"           |
      | 15   | the fraction of time with "q2 >= 15"           |
      | 20   | the fraction of time with "q2 >= 20"           |
