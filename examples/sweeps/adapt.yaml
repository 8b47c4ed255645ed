# Do members who only copy success find scrip's equilibrium? A cheat starts by approving unread.
mechanism: scrip
condition: adaptive+lazy
most-names: 1
payout: split
threshold: 10
seed: 1
repetitions: 5
cells:
  - {tokens-per-agent: 9.73, spot-check-rate: 0}
  - {tokens-per-agent: 9.64, spot-check-rate: 0.1}
  - {tokens-per-agent: 5, spot-check-rate: 0}
vary:
  cheat-share: [0, 0.5, 0.9, 1]
