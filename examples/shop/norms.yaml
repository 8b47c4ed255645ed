version: 2
norms:
  - id: no-dumping
    forbid: {message: {act: propose, where: 'this.price < 5'}}
  - id: no-hoarding
    forbid: {message: {act: cfp, where: 'this.quantity > 1000'}}
  - id: deliver
    when: {message: {act: accept-proposal}}
    expect: {act: [inform, failure], from: receiver, within: 2s}
