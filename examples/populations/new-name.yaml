# Free riders and lazy monitors who come back under a new name, beside twins who do not.
agents: 1000
spot-check-rate: 0.1
rounds: 2000000
repetitions: 10
seed: 1
types:
  - {name: riders, share: 0.05, monitoring: free-rider}
  - {name: returning-riders, share: 0.05, monitoring: free-rider, returns: broke}
  - {name: lazy, share: 0.05, monitoring: lazy}
  - {name: returning-lazy, share: 0.05, monitoring: lazy, returns: suspended}
  - {name: others}
