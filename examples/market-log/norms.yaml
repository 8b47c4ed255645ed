version: 2
roles:
  buyers: [cafe, hotel]
norms:
  - id: buyers-call
    description: Only buyers call for offers.
    when: {message: {act: cfp}}
    require: {message: {role: buyers}}

  - id: answer-calls
    description: Everyone who is called offers or refuses within 10 minutes.
    when: {message: {act: cfp}}
    expect: {act: [propose, refuse], from: receiver, to: sender, within: 10m}

  - id: no-dumping
    description: No offer is under 5.
    forbid: {message: {act: propose, where: 'this.price < 5'}}

  - id: accept-real-offers
    description: A buyer accepts only what was offered, at the price that was offered.
    when: {message: {act: accept-proposal}}
    require: {earlier: {act: propose, from: receiver, same: [item, price]}}

  - id: one-award
    description: A buyer accepts one offer for each call.
    when: {message: {act: accept-proposal}}
    forbid: {earlier: {act: accept-proposal, from: sender}}

  - id: deliver
    description: A seller delivers, or says that it cannot, within 2 hours, unless the buyer cancels.
    when: {message: {act: accept-proposal}}
    expect: {act: [inform, failure], from: receiver, same: [item], within: 2h}
    until: {act: cancel, from: sender}
