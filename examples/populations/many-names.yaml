# Ten members hold five names each and never monitor; every name collects fees.
agents: 1000
rounds: 2000000
repetitions: 10
seed: 1
types:
  - {name: riders, share: 0.05, monitoring: free-rider}
  - {name: five-names, share: 0.05, monitoring: free-rider, names: 5}
  - {name: others}
