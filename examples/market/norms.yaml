version: 2
norms:
  - id: no-dumping
    description: No offer is under 5.
    forbid: {message: {act: propose, where: 'this.price < 5'}}

  - id: deliver
    description: A seller delivers, or says that it cannot, within 3 seconds.
    when: {message: {act: accept-proposal}}
    expect: {act: [inform, failure], from: receiver, within: 3s}
