# How many tokens should a community of 200 have?
agents: 200
threshold: 5
rounds: 50000
seed: 1
repetitions: 5
vary:
  tokens-per-agent: {from: 1, to: 8.5, step: 0.5}
  payout: [single, split]
