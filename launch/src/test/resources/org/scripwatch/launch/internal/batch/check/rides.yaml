version: 2
roles: {riders: [rider-*]}
norms:
  - id: riders-call
    when: {message: {act: cfp}}
    require: {message: {role: riders}}
  - id: answer
    when: {message: {act: cfp}}
    expect: {act: [propose, refuse], from: receiver, to: sender, within: 5s}
  - id: no-bid-after-refusal
    when: {message: {act: propose}}
    forbid: {earlier: {act: refuse, from: sender}}
  - id: undercut
    when: {message: {act: propose}}
    forbid: {earlier: {act: propose, from: sender, where: 'that.fare <= this.fare'}}
  - id: real-offer
    when: {message: {act: accept-proposal}}
    require: {earlier: {act: propose, from: receiver, same: [stop, fare]}}
  - id: arrive
    when: {message: {act: accept-proposal}}
    expect: {act: inform, from: receiver, same: [stop], within: 20s}
    until: {act: cancel, from: sender}
