# Members who post much are poor: they volunteer more often than the others, and seldom pay a reward.
agents: 1000
rounds: 2000000
repetitions: 10
seed: 1
types:
  - {name: colluders, share: 0.3, posting-rate: 10, coalition: 300, bait: 0.25}
  - {name: others, posting-rate: 0.5}
