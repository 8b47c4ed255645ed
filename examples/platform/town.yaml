dir: target/town
norms: norms.yaml
agents: 120
bankers: 2
gateway: true
time-unit: 500ms
time-out: 3s
