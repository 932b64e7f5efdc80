@importance-sampling
Feature: Population overflow in a busy cycle
  The twelve tables of Nicola and Zaburnenko, "Efficient Heuristics for the Simulation of Population
  Overflow in Series and Parallel Queues". The values come from solving each Markov chain; the paper
  prints few exact ones, and misprints some.

  Scenario Outline: Two queues in tandem: table <table>, level <level>, bias <bias>
    Given the model
      """yaml
      network:
        a: {arrivals: {exponential: {rate: <arrival>}}, service: {exponential: {rate: <a>}}, next: {b: 1}}
        b: {service: {exponential: {rate: <b>}}}
      """
    And the measure is the probability of "a + b >= <level>" in a busy cycle
    When it is estimated by importance-sampling with "bias: <bias>"
    Then it agrees with <exact>

    Examples:
      | table | arrival | a    | b    | level | exact        | bias            |
      | I     | 0.04    | 0.48 | 0.48 | 25    | 2.872231e-25 | auto            |
      | I     | 0.04    | 0.48 | 0.48 | 25    | 2.872231e-25 | state-dependent |
      | I     | 0.04    | 0.48 | 0.48 | 50    | 6.032677e-52 | auto            |
      | II    | 0.2     | 0.4  | 0.4  | 25    | 7.152548e-07 | auto            |
      | II    | 0.2     | 0.4  | 0.4  | 25    | 7.152548e-07 | state-dependent |
      | II    | 0.2     | 0.4  | 0.4  | 50    | 4.352074e-14 | auto            |
      | III   | 0.18    | 0.42 | 0.4  | 25    | 3.806587e-08 | auto            |
      | III   | 0.18    | 0.42 | 0.4  | 25    | 3.806587e-08 | state-dependent |
      | III   | 0.18    | 0.42 | 0.4  | 50    | 1.068438e-16 | auto            |

    @slow
    Examples:
      | table | arrival | a    | b    | level | exact         | bias            |
      | I     | 0.04    | 0.48 | 0.48 | 50    | 6.032677e-52  | state-dependent |
      | I     | 0.04    | 0.48 | 0.48 | 100   | 1.327007e-105 | auto            |
      | I     | 0.04    | 0.48 | 0.48 | 100   | 1.327007e-105 | state-dependent |
      | II    | 0.2     | 0.4  | 0.4  | 50    | 4.352074e-14  | state-dependent |
      | II    | 0.2     | 0.4  | 0.4  | 100   | 7.809723e-29  | auto            |
      | II    | 0.2     | 0.4  | 0.4  | 100   | 7.809723e-29  | state-dependent |
      | III   | 0.18    | 0.42 | 0.4  | 50    | 1.068438e-16  | state-dependent |
      | III   | 0.18    | 0.42 | 0.4  | 100   | 5.335510e-34  | auto            |
      | III   | 0.18    | 0.42 | 0.4  | 100   | 5.335510e-34  | state-dependent |

  Scenario Outline: Four queues in tandem: table <table>, level <level>, bias <bias>
    Given the model
      """yaml
      network:
        a: {arrivals: {exponential: {rate: <arrival>}}, service: {exponential: {rate: <a>}}, next: {b: 1}}
        b: {service: {exponential: {rate: <b>}}, next: {c: 1}}
        c: {service: {exponential: {rate: <c>}}, next: {d: 1}}
        d: {service: {exponential: {rate: <d>}}}
      """
    And the measure is the probability of "a + b + c + d >= <level>" in a busy cycle
    When it is estimated by importance-sampling with "bias: <bias>"
    Then it agrees with <exact>

    Examples:
      | table | arrival | a     | b     | c     | d     | level | exact        | bias |
      | IV    | 0.04    | 0.24  | 0.24  | 0.24  | 0.24  | 25    | 5.020702e-16 | auto |
      | V     | 0.1     | 0.225 | 0.225 | 0.225 | 0.225 | 25    | 5.183673e-06 | auto |
      | VI    | 0.1     | 0.28  | 0.24  | 0.21  | 0.17  | 25    | 5.431074e-05 | auto |

    @slow
    Examples:
      | table | arrival | a     | b     | c     | d     | level | exact        | bias            |
      | IV    | 0.04    | 0.24  | 0.24  | 0.24  | 0.24  | 25    | 5.020702e-16 | state-dependent |
      | IV    | 0.04    | 0.24  | 0.24  | 0.24  | 0.24  | 50    | 1.350693e-34 | auto            |
      | IV    | 0.04    | 0.24  | 0.24  | 0.24  | 0.24  | 50    | 1.350693e-34 | state-dependent |
      | IV    | 0.04    | 0.24  | 0.24  | 0.24  | 0.24  | 100   | 1.306176e-72 | auto            |
      | IV    | 0.04    | 0.24  | 0.24  | 0.24  | 0.24  | 100   | 1.306176e-72 | state-dependent |
      | V     | 0.1     | 0.225 | 0.225 | 0.225 | 0.225 | 25    | 5.183673e-06 | state-dependent |
      | V     | 0.1     | 0.225 | 0.225 | 0.225 | 0.225 | 50    | 6.468645e-14 | auto            |
      | V     | 0.1     | 0.225 | 0.225 | 0.225 | 0.225 | 50    | 6.468645e-14 | state-dependent |
      | VI    | 0.1     | 0.28  | 0.24  | 0.21  | 0.17  | 25    | 5.431074e-05 | state-dependent |
      | VI    | 0.1     | 0.28  | 0.24  | 0.21  | 0.17  | 50    | 9.630252e-11 | auto            |
      | VI    | 0.1     | 0.28  | 0.24  | 0.21  | 0.17  | 50    | 9.630252e-11 | state-dependent |

  Scenario Outline: Two queues in parallel: table <table>, level <level>, bias <bias>
    Given the model
      """yaml
      network:
        a: {arrivals: {exponential: {rate: <a>}}, service: {exponential: {rate: <service>}}}
        b: {arrivals: {exponential: {rate: <b>}}, service: {exponential: {rate: <service>}}}
      """
    And the measure is the probability of "a + b >= <level>" in a busy cycle
    When it is estimated by importance-sampling with "bias: <bias>"
    Then it agrees with <exact>

    Examples:
      | table | service | a    | b    | level | exact        | bias            |
      | VII   | 0.4     | 0.1  | 0.1  | 25    | 6.483702e-14 | auto            |
      | VII   | 0.4     | 0.1  | 0.1  | 25    | 6.483702e-14 | state-dependent |
      | VII   | 0.4     | 0.1  | 0.1  | 50    | 1.167514e-28 | auto            |
      | VIII  | 0.35    | 0.15 | 0.15 | 25    | 1.979643e-08 | auto            |
      | VIII  | 0.35    | 0.15 | 0.15 | 25    | 1.979643e-08 | state-dependent |
      | VIII  | 0.35    | 0.15 | 0.15 | 50    | 2.581316e-17 | auto            |
      | IX    | 0.4     | 0.12 | 0.08 | 25    | 5.670435e-13 | auto            |
      | IX    | 0.4     | 0.12 | 0.08 | 25    | 5.670435e-13 | state-dependent |
      | IX    | 0.4     | 0.12 | 0.08 | 50    | 4.804746e-26 | auto            |

    @slow
    Examples:
      | table | service | a    | b    | level | exact        | bias            |
      | VII   | 0.4     | 0.1  | 0.1  | 50    | 1.167514e-28 | state-dependent |
      | VII   | 0.4     | 0.1  | 0.1  | 100   | 1.854459e-58 | auto            |
      | VII   | 0.4     | 0.1  | 0.1  | 100   | 1.854459e-58 | state-dependent |
      | VIII  | 0.35    | 0.15 | 0.15 | 50    | 2.581316e-17 | state-dependent |
      | VIII  | 0.35    | 0.15 | 0.15 | 100   | 2.092649e-35 | auto            |
      | VIII  | 0.35    | 0.15 | 0.15 | 100   | 2.092649e-35 | state-dependent |
      | IX    | 0.4     | 0.12 | 0.08 | 50    | 4.804746e-26 | state-dependent |
      | IX    | 0.4     | 0.12 | 0.08 | 100   | 3.449318e-52 | auto            |
      | IX    | 0.4     | 0.12 | 0.08 | 100   | 3.449318e-52 | state-dependent |

  Scenario Outline: Four queues in parallel: table <table>, level <level>, bias <bias>
    Given the model
      """yaml
      network:
        a: {arrivals: {exponential: {rate: <a>}}, service: {exponential: {rate: <service>}}}
        b: {arrivals: {exponential: {rate: <b>}}, service: {exponential: {rate: <service>}}}
        c: {arrivals: {exponential: {rate: <c>}}, service: {exponential: {rate: <service>}}}
        d: {arrivals: {exponential: {rate: <d>}}, service: {exponential: {rate: <service>}}}
      """
    And the measure is the probability of "a + b + c + d >= <level>" in a busy cycle
    When it is estimated by importance-sampling with "bias: <bias>"
    Then it agrees with <exact>

    Examples:
      | table | service | a    | b    | c    | d    | level | exact        | bias |
      | X     | 0.2     | 0.05 | 0.05 | 0.05 | 0.05 | 25    | 7.333694e-12 | auto |
      | XI    | 0.17    | 0.08 | 0.08 | 0.08 | 0.08 | 25    | 1.793013e-05 | auto |
      | XII   | 0.2     | 0.06 | 0.04 | 0.04 | 0.02 | 25    | 2.499838e-12 | auto |

    @slow
    Examples:
      | table | service | a    | b    | c    | d    | level | exact        | bias            |
      | X     | 0.2     | 0.05 | 0.05 | 0.05 | 0.05 | 25    | 7.333694e-12 | state-dependent |
      | X     | 0.2     | 0.05 | 0.05 | 0.05 | 0.05 | 50    | 5.080383e-26 | auto            |
      | X     | 0.2     | 0.05 | 0.05 | 0.05 | 0.05 | 50    | 5.080383e-26 | state-dependent |
      | XI    | 0.17    | 0.08 | 0.08 | 0.08 | 0.08 | 25    | 1.793013e-05 | state-dependent |
      | XI    | 0.17    | 0.08 | 0.08 | 0.08 | 0.08 | 50    | 9.801950e-13 | auto            |
      | XI    | 0.17    | 0.08 | 0.08 | 0.08 | 0.08 | 50    | 9.801950e-13 | state-dependent |
      | XII   | 0.2     | 0.06 | 0.04 | 0.04 | 0.02 | 25    | 2.499838e-12 | state-dependent |
      | XII   | 0.2     | 0.06 | 0.04 | 0.04 | 0.02 | 50    | 2.119337e-25 | auto            |
      | XII   | 0.2     | 0.06 | 0.04 | 0.04 | 0.02 | 50    | 2.119337e-25 | state-dependent |
