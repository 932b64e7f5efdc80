@ways @ci
Feature: Every way to the event, with no hints
  Systems fail by one rare step, a heavy tail, a slow phase or a few draws at one instant. The
  default method must find the way by itself and reach 10 % within a budget that includes its
  pilots. The exact values come from closed forms and from numerical solutions of Markov chains.

  A scenario tagged "unmet" states a target that is not reached, and is left out of every run.

  Scenario Outline: <study>
    Given the study
      """yaml
      model:
        desmoj:
          class: org.longshot.validation.ways.<model>
          arguments: [<arguments>]
      measure: {<measure>}
      """
    And the budget is 50 million events
    When it is estimated to 10 %
    Then it agrees with <exact> at a precision of 10 %

    Examples:
      | study          | model      | arguments                 | measure                                    | exact     |
      | breakdown-rare | Breakdowns | 0.4, 1, 1e8, 20, 30       | kind: steady-state, event: customers >= 30 | 6.9514e-9 |
      | flood-uniform  | RareFlood  | 0.4, 1, 28, 1e-8, uniform | kind: steady-state, event: customers >= 28 | 6.6710e-9 |
      | normals        | Normals    | 2                         | kind: within, time: 2, event: sum >= 8     | 7.7086e-9 |

    @slow
    Examples:
      | study                  | model          | arguments                     | measure                                                      | exact      |
      | batch-geometric        | Batches        | 0.02, 1, 5, geometric, 90     | kind: steady-state, event: customers >= 90                   | 3.8433e-10 |
      | batch-poisson          | Batches        | 0.1, 1, 4, poisson, 70        | kind: steady-state, event: customers >= 70                   | 6.7217e-10 |
      | breakdown-mid          | Breakdowns     | 0.4, 1, 1e5, 10, 50           | kind: steady-state, event: customers >= 50                   | 2.0569e-9  |
      | breakdown-often        | Breakdowns     | 0.4, 1, 1000, 10, 80          | kind: steady-state, event: customers >= 80                   | 2.9215e-10 |
      | breakdown-short        | Breakdowns     | 0.4, 1, 1e6, 5, 30            | kind: steady-state, event: customers >= 30                   | 5.9365e-11 |
      | database               | Database       | 4                             | kind: steady-state, event: down                              | 1.6129e-12 |
      | delay-log              | ComputedDelays | 0.4, 1, 22, log               | kind: steady-state, event: customers >= 22                   | 1.0555e-9  |
      | delay-scaled           | ComputedDelays | 0.4, 1, 22, scaled            | kind: steady-state, event: customers >= 22                   | 1.0555e-9  |
      | fig-breakdowns         | FigBreakdowns  | 160                           | kind: before, event: packets >= 160, until: packets == 0     | 2.4455e-13 |
      | flood-bernoulli        | RareFlood      | 0.4, 1, 28, 1e-8, bernoulli   | kind: steady-state, event: customers >= 28                   | 6.6710e-9  |
      | flood-math-random      | RareFlood      | 0.4, 1, 28, 1e-8, math-random | kind: steady-state, event: customers >= 28                   | 6.6710e-9  |
      | lognormal              | HeavyService   | 0.5, lognormal, 0.7           | kind: steady-state, event: customers >= 50                   | 9.1135e-11 |
      | long-horizon           | ComputedDelays | 0.5, 1, 43, scaled            | kind: within, time: 150000, event: customers >= 43           | 4.2610e-9  |
      | mmc-light              | ManyServers    | 4, 1, 20                      | kind: steady-state, event: waiting >= 1                      | 2.0694e-9  |
      | mmc-waiting            | ManyServers    | 10, 1, 20                     | kind: steady-state, event: waiting >= 22                     | 8.8957e-10 |
      | on-off                 | OnOff          | 1.5, 1, 5, 20, 80             | kind: steady-state, event: customers >= 80                   | 7.4824e-9  |
      | pareto                 | HeavyService   | 0.5, pareto, 5                | kind: steady-state, event: customers >= 40                   | 3.0900e-9  |
      | parts-entities         | PartsEntities  | 6, 1000, 1                    | kind: steady-state, event: workshop >= 4                     | 3.5856e-10 |
      | parts-entities-mission | PartsEntities  | 4, 100000, 1                  | kind: within, time: 1000, event: workshop >= 3               | 2.3951e-11 |
      | retry-within           | RetryStorm     | 0.4, 22, 50, 5, 0.8           | kind: within, time: 1000, event: customers >= 50             | 5.0198e-8  |
      | ruin                   | Ruin           | 60, 1.5, 1, 1                 | kind: within, time: 500, event: reserve < 0                  | 1.3741e-9  |
      | tandem-second          | Tandem         | 1, 1.25, 3                    | kind: steady-state, event: second >= 20                      | 2.8680e-10 |
      | tandem-total           | Tandem         | 1, 2, 3                       | kind: steady-state, event: first + second >= 32              | 4.6566e-10 |
      | thinning-day-mild      | Thinning       | 0.5, 0.1, 86400, 1, 30        | kind: steady-state, event: customers >= 30                   | 1.6406e-8  |
      | thinning-day           | Thinning       | 0.4, 0.2, 86400, 1, 32        | kind: steady-state, event: customers >= 32                   | 3.9782e-9  |
      | thinning-within        | Thinning       | 0.5, 0.4, 100, 1, 45          | kind: within, time: 100, event: customers >= 45              | 1.2699e-8  |
      | wait-tail              | Waits          | 0.5, 1                        | kind: at-arrivals, arrivals: Departure, event: lastWait > 40 | 1.0306e-9  |
      | retry-steady           | RetryStorm     | 0.4, 28, 45, 5, 0.7           | kind: steady-state, event: customers >= 45                   | 1.6029e-11 |
      | thinning-steady        | Thinning       | 0.5, 0.4, 100, 1, 45          | kind: steady-state, event: customers >= 45                   | 2.4652e-10 |

  @slow
  Scenario Outline: <study>, in days
    Given the study
      """yaml
      model:
        desmoj:
          class: org.longshot.validation.ways.<model>
          arguments: [<arguments>]
          time-unit: days
      measure: {<measure>}
      """
    And the budget is 50 million events
    When it is estimated to 10 %
    Then it agrees with <exact> at a precision of 10 %

    Examples:
      | study     | model     | arguments | measure                                        | exact     |
      | ruin-flag | Insurer   | 80        | kind: within, time: 365, event: ruined         | 7.7153e-8 |
      | stock-out | Warehouse | 80        | kind: within, time: 365, event: stockOuts >= 1 | 8.9261e-9 |

  @slow
  Scenario: batch-network: geometric batches as gaps of zero
    Given the study
      """yaml
      model:
        network:
          q:
            arrivals:
              semi-markov:
                gaps: [{exponential: {rate: 0.25}}, {deterministic: {value: 0}}]
                transitions: [[0.5, 0.5], [0.5, 0.5]]
            service: {exponential: {rate: 1}}
      measure: {kind: steady-state, event: q >= 70}
      """
    And the budget is 50 million events
    When it is estimated to 10 %
    Then it agrees with 1.1973e-9 at a precision of 10 %

  @slow @unmet
  Scenario: long-tandem: the last of twenty queues
    Given the study
      """yaml
      model:
        network:
          q1: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}, next: q2}
          q2: {service: {exponential: {rate: 2}}, next: q3}
          q3: {service: {exponential: {rate: 2}}, next: q4}
          q4: {service: {exponential: {rate: 2}}, next: q5}
          q5: {service: {exponential: {rate: 2}}, next: q6}
          q6: {service: {exponential: {rate: 2}}, next: q7}
          q7: {service: {exponential: {rate: 2}}, next: q8}
          q8: {service: {exponential: {rate: 2}}, next: q9}
          q9: {service: {exponential: {rate: 2}}, next: q10}
          q10: {service: {exponential: {rate: 2}}, next: q11}
          q11: {service: {exponential: {rate: 2}}, next: q12}
          q12: {service: {exponential: {rate: 2}}, next: q13}
          q13: {service: {exponential: {rate: 2}}, next: q14}
          q14: {service: {exponential: {rate: 2}}, next: q15}
          q15: {service: {exponential: {rate: 2}}, next: q16}
          q16: {service: {exponential: {rate: 2}}, next: q17}
          q17: {service: {exponential: {rate: 2}}, next: q18}
          q18: {service: {exponential: {rate: 2}}, next: q19}
          q19: {service: {exponential: {rate: 2}}, next: q20}
          q20: {service: {exponential: {rate: 2}}}
      measure: {kind: steady-state, event: q20 >= 20}
      """
    And the budget is 300 million events
    When it is estimated to 10 %
    Then it agrees with 9.5367e-7 at a precision of 10 %

  @slow @unmet
  Scenario: loss-system: 160 lines with lognormal calls
    Given the study
      """yaml
      model:
        network:
          lines: {arrivals: {exponential: {rate: 100}}, service: {lognormal: {mean: 1, sd: 1.5}}, servers: 160, capacity: 160}
      measure: {kind: at-arrivals, event: lines >= 160}
      """
    And the budget is 50 million events
    When it is estimated to 10 %
    Then it agrees with 7.8903e-9 at a precision of 10 %

  @slow
  Scenario Outline: <study>, in another style
    The comment of each model's class derives its exact value.

    Given the study
      """yaml
      model:
        desmoj:
          class: org.longshot.validation.ways.<model>
      measure: {<measure>}
      """
    And the budget is 50 million events
    When it is estimated to 10 %
    Then it agrees with <exact> at a precision of 10 %

    Examples:
      | study            | model         | measure                                                | exact      |
      | quay-rare-row    | Quay          | kind: at-arrivals, arrivals: Ship, event: inPort >= 30 | 7.9379e-9  |
      | health-timeouts  | HealthCheck   | kind: within, time: 3600, event: alarms >= 1           | 2.6090e-9  |
      | pumps-weibull    | PumpStation   | kind: mean-time-between, event: stopped >= 4           | 2.9367e9   |
      | gearbox-stack    | Gearbox       | kind: within, time: 61, event: jammed                  | 3.2545e-8  |
      | replica-import   | Replica       | kind: before, event: lag >= 25, until: lag == 0        | 2.8103e-9  |
      | spooler-sizes    | Spooler       | kind: steady-state, event: megabytes > 90              | 8.4595e-11 |
      | cold-cache       | ColdCache     | kind: steady-state, event: requests >= 40              | 5.4955e-9  |
      | hospital-diesels | Hospital      | kind: within, time: 8760, event: blackouts >= 1        | 9.5726e-9  |

    @slow @unmet
    Examples:
      | study            | model         | measure                                                | exact      |
      | helpdesk-shifts  | Helpdesk      | kind: steady-state, event: calls >= 40                 | 5.0878e-10 |
      | licences-pareto  | LicenceServer | kind: at, time: 120, event: sessions >= 26             | 9.2393e-11 |
