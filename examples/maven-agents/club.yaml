dir: target/club
norms: norms.yaml
agents: 10
payout: split
time-unit: 500ms
