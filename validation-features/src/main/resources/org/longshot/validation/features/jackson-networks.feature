Feature: Jackson networks
  The networks of M. and J. Villén-Altamirano, "The rare event simulation method RESTART: efficiency
  analysis and guidelines for its application", section 6.1, against their product form. No
  importance function is given. The paper describes the last three networks only in outline.

  Scenario Outline: Two queues in a row, <event>
    Given the model
      """yaml
      network:
        first:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 2}}
          next: {second: 1}
        second:
          service: {exponential: {rate: 3}}
      """
    And the measure is the fraction of time with "<event>"
    When it is estimated by restart
    Then it agrees with the exact value

    Examples:
      | event                    |
      | second >= 20             |
      | first + second >= 40     |
      | min(first, second) >= 12 |

    @slow
    Examples: Rarer
      | event                    |
      | second >= 60             |
      | second >= 138            |
      | first + second >= 220    |
      | min(first, second) >= 40 |
      | min(first, second) >= 80 |

  Scenario Outline: Seven nodes, level <level>
    Given the model
      """yaml
      network:
        n1:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 9}}
          next: {n1: 0.2, n2: 0.2, n3: 0.2, n4: 0.2}
        n2:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 9}}
          next: {n1: 0.2, n2: 0.2, n3: 0.2, n4: 0.2}
        n3:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 11}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
        n4:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 11}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.2, n6: 0.2}
        n5:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 10}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n6: 0.1, target: 0.3}
        n6:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 10}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.1, target: 0.3}
        target:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 13}}
          next: {n1: 0.1, n2: 0.1, n3: 0.1, n4: 0.1, n5: 0.1, n6: 0.1, target: 0.2}
      """
    And the measure is the fraction of time with "target >= <level>"
    When it is estimated by restart
    Then it agrees with the exact value

    Examples:
      | level |
      | 15    |

    @slow
    Examples: Rarer
      | level |
      | 70    |

  Scenario Outline: Strong feedback, level <level>
    Given the model
      """yaml
      network:
        first:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 10}}
          next: {second: 0.8}
        second:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 15}}
          next: {first: 0.8}
      """
    And the measure is the fraction of time with "second >= <level>"
    When it is estimated by restart
    Then it agrees with the exact value

    Examples:
      | level |
      | 15    |

    @slow
    Examples: Rarer
      | level |
      | 70    |

  Scenario Outline: Six queues in a row, level <level>
    Given the model
      """yaml
      network:
        q1:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 1.5}}
          next: {q2: 1}
        q2:
          service: {exponential: {rate: 1.5}}
          next: {q3: 1}
        q3:
          service: {exponential: {rate: 1.5}}
          next: {q4: 1}
        q4:
          service: {exponential: {rate: 1.5}}
          next: {q5: 1}
        q5:
          service: {exponential: {rate: 1.5}}
          next: {q6: 1}
        q6:
          service: {exponential: {rate: 3}}
      """
    And the measure is the fraction of time with "q6 >= <level>"
    When it is estimated by restart
    Then it agrees with the exact value

    Examples:
      | level |
      | 10    |

    @slow
    Examples: Rarer
      | level |
      | 20    |

  Scenario Outline: Fifteen nodes, level <level>
    Given the model
      """yaml
      network:
        a1:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 3.5}}
          next: {b1: 0.16, b2: 0.16, b3: 0.16, b4: 0.16, b5: 0.16}
        a2:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 3.5}}
          next: {b1: 0.16, b2: 0.16, b3: 0.16, b4: 0.16, b5: 0.16}
        a3:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 3.5}}
          next: {b1: 0.16, b2: 0.16, b3: 0.16, b4: 0.16, b5: 0.16}
        a4:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 3.5}}
          next: {b1: 0.16, b2: 0.16, b3: 0.16, b4: 0.16, b5: 0.16}
        b1:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 7}}
          next: {c1: 0.4, c2: 0.3, b2: 0.1}
        b2:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 7}}
          next: {c2: 0.4, c3: 0.3, b3: 0.1}
        b3:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 7}}
          next: {c3: 0.4, c4: 0.3, b4: 0.1}
        b4:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 7}}
          next: {c4: 0.4, c5: 0.3, b5: 0.1}
        b5:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 7}}
          next: {c5: 0.4, c1: 0.3, b1: 0.1}
        c1:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 9}}
          next: {target: 0.4, b1: 0.2, c2: 0.1}
        c2:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 9}}
          next: {target: 0.4, b2: 0.2, c3: 0.1}
        c3:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 9}}
          next: {target: 0.4, b3: 0.2, c4: 0.1}
        c4:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 9}}
          next: {target: 0.4, b4: 0.2, c5: 0.1}
        c5:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 9}}
          next: {target: 0.4, b5: 0.2, c1: 0.1}
        target:
          arrivals: {exponential: {rate: 1}}
          service: {exponential: {rate: 26}}
          next: {a1: 0.1, a2: 0.1, a3: 0.1, a4: 0.1}
      """
    And the measure is the fraction of time with "target >= <level>"
    When it is estimated by restart
    Then it agrees with the exact value

    Examples:
      | level |
      | 12    |

    @slow
    Examples: Rarer
      | level |
      | 50    |
