# Coalitions of ordinary members post bad content for each other to catch.
agents: 1000
rounds: 2000000
repetitions: 10
seed: 1
types:
  - {name: colluders, share: 0.1, coalition: 100, bait: 0.25}
  - {name: others}
