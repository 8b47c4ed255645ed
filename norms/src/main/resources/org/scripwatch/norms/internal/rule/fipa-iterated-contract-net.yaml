# FIPA Iterated Contract Net (SC00030)
version: 3
norms:
  - id: fipa-iterated-contract-net-acts
    description: A message has one of the protocol's acts.
    when: {message: {where: 'this.protocol == "fipa-iterated-contract-net"'}}
    require: {message: {act: [cfp, propose, refuse, accept-proposal, reject-proposal, inform, failure, not-understood, cancel]}}

  - id: fipa-iterated-contract-net-called
    description: Only an agent that was called answers a call.
    when: {message: {act: [propose, refuse, failure], where: 'this.protocol == "fipa-iterated-contract-net"'}}
    require:
      any:
        - earlier: {act: [cfp, cancel], to: sender}
        # This keeps an open one beyond the community's memory.
        - earlier: {act: cfp, to: sender, since: {act: [refuse, inform, failure], from: sender}}

  - id: fipa-iterated-contract-net-one-bid
    description: A call gets one answer from each agent.
    when: {message: {act: [propose, refuse], where: 'this.protocol == "fipa-iterated-contract-net"'}}
    forbid:
      earlier:
        act: [propose, refuse, failure]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: cfp, to: sender}
        within: 1h

  - id: fipa-iterated-contract-net-real-bid
    description: Only a proposal that was made is accepted or rejected.
    when: {message: {act: [accept-proposal, reject-proposal], where: 'this.protocol == "fipa-iterated-contract-net"'}}
    require:
      any:
        - earlier: {act: propose, from: receiver}
        # This keeps an open one beyond the community's memory.
        - earlier: {act: propose, from: receiver, since: {act: [accept-proposal, reject-proposal], to: receiver}}

  - id: fipa-iterated-contract-net-one-decision
    description: A proposal is decided once.
    when: {message: {act: [accept-proposal, reject-proposal], where: 'this.protocol == "fipa-iterated-contract-net"'}}
    forbid:
      earlier:
        act: [accept-proposal, reject-proposal]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: propose, to: sender}
        within: 1h

  - id: fipa-iterated-contract-net-accepted
    description: Only an agent whose proposal was accepted reports success.
    when: {message: {act: inform, where: 'this.protocol == "fipa-iterated-contract-net"'}}
    require:
      any:
        - earlier: {act: [accept-proposal, cancel], to: sender}
        # This keeps an open one beyond the community's memory.
        - earlier: {act: accept-proposal, to: sender, since: {act: [inform, failure], from: sender}}

  - id: fipa-iterated-contract-net-one-result
    description: Nothing follows a result.
    when: {message: {act: [inform, failure], where: 'this.protocol == "fipa-iterated-contract-net"'}}
    forbid:
      earlier:
        act: [inform, failure]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: [cfp, accept-proposal], to: sender}
        within: 1h
    unless: {earlier: {act: cancel, to: sender}}

  - id: fipa-iterated-contract-net-answer
    description: A call is answered by its reply-by, or else within an hour.
    when:
      message:
        act: cfp
        where: 'this.protocol == "fipa-iterated-contract-net" && (!has(this["reply-by"]) || this["reply-by"] <= 3600000)'
    expect: {act: [propose, refuse, failure, not-understood], from: receiver, due: reply-by, within: 1h}
    until: {act: cancel, from: sender}

  - id: fipa-iterated-contract-net-decide
    description: A proposal is decided by its reply-by, or else within an hour, unless its call had a deadline.
    when:
      message:
        act: propose
        where: 'this.protocol == "fipa-iterated-contract-net" && (!has(this["reply-by"]) || this["reply-by"] <= 3600000)'
    # JADE ignores a proposal that comes after its call's deadline.
    unless: {earlier: {act: cfp, to: sender, where: 'has(that["reply-by"])'}}
    expect: {act: [accept-proposal, reject-proposal, cfp, not-understood], from: receiver, to: sender, due: reply-by, within: 1h}
    until: {act: cancel}

  - id: fipa-iterated-contract-net-deliver
    description: An accepted proposal gets its result by the reply-by, or else within a day.
    when:
      message:
        act: accept-proposal
        where: 'this.protocol == "fipa-iterated-contract-net" && (!has(this["reply-by"]) || this["reply-by"] <= 86400000)'
    expect: {act: [inform, failure, not-understood], from: receiver, due: reply-by, within: 1d}
    until: {act: cancel, from: sender}
