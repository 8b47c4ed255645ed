# FIPA Propose (SC00036)
version: 3
norms:
  - id: fipa-propose-acts
    description: A message has one of the protocol's acts.
    when: {message: {where: 'this.protocol == "fipa-propose"'}}
    require: {message: {act: [propose, accept-proposal, reject-proposal, inform, failure, not-understood, cancel]}}

  - id: fipa-propose-asked
    description: Only an agent that got a proposal accepts or rejects one.
    when: {message: {act: [accept-proposal, reject-proposal], where: 'this.protocol == "fipa-propose"'}}
    require:
      any:
        - earlier: {act: propose, to: sender}
        # This keeps an open one beyond the community's memory.
        - earlier: {act: propose, to: sender, since: {act: [accept-proposal, reject-proposal], from: sender}}

  - id: fipa-propose-one-decision
    description: A proposal is decided once.
    when: {message: {act: [accept-proposal, reject-proposal], where: 'this.protocol == "fipa-propose"'}}
    forbid:
      earlier:
        act: [accept-proposal, reject-proposal]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: propose, to: sender}
        within: 1h

  - id: fipa-propose-cancelled
    description: An inform or a failure only answers a cancel.
    when: {message: {act: [inform, failure], where: 'this.protocol == "fipa-propose"'}}
    require: {earlier: {act: cancel, to: sender}}

  - id: fipa-propose-answer
    description: A proposal is decided by its reply-by, or else within an hour.
    when:
      message:
        act: propose
        where: 'this.protocol == "fipa-propose" && (!has(this["reply-by"]) || this["reply-by"] <= 3600000)'
    expect: {act: [accept-proposal, reject-proposal, not-understood], from: receiver, due: reply-by, within: 1h}
    until: {act: cancel, from: sender}
