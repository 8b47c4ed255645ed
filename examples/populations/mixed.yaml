# Four kinds of member. simulate, analyse and run all take this file.
agents: 200
payout: split
rounds: 20000
seed: 1
types:
  - {name: talkers, share: 0.1, posting-rate: 3}
  - {name: busy, share: 0.2, monitor-cost: 0.6, discount: 0.9, threshold: 2}
  - {name: riders, share: 0.1, monitoring: free-rider}
  - {name: others}
