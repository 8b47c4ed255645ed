# FIPA Subscribe (SC00035)
version: 3
norms:
  - id: fipa-subscribe-acts
    description: A message has one of the protocol's acts.
    when: {message: {where: 'this.protocol == "fipa-subscribe"'}}
    require: {message: {act: [subscribe, agree, refuse, inform, inform-if, inform-ref, failure, not-understood, cancel]}}

  - id: fipa-subscribe-asked
    description: Answers and notifications need a subscription, and end within a minute of its cancel.
    when: {message: {act: [agree, refuse, inform, inform-if, inform-ref, failure], where: 'this.protocol == "fipa-subscribe"'}}
    require:
      any:
        - earlier: {act: subscribe, to: sender, since: {act: cancel, to: sender}}
        # Several subscribers may share a conversation's id.
        - earlier: {act: subscribe, from: receiver, to: sender, since: {act: cancel, from: receiver, to: sender}}
        - earlier: {act: cancel, to: sender, within: 1m}

  - id: fipa-subscribe-first-answer
    description: An agent agrees or refuses once.
    when: {message: {act: [agree, refuse], where: 'this.protocol == "fipa-subscribe"'}}
    forbid:
      earlier:
        act: [agree, refuse]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: subscribe, to: sender}
        within: 1h

  - id: fipa-subscribe-ended
    description: No notification follows a refusal or a failure.
    when: {message: {act: [inform, inform-if, inform-ref, failure], where: 'this.protocol == "fipa-subscribe"'}}
    forbid:
      earlier:
        act: [refuse, failure]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: subscribe, to: sender}
        within: 1h
    unless: {earlier: {act: cancel, to: sender}}

  - id: fipa-subscribe-answer
    description: A subscription with a reply-by is answered by then.
    when:
      message:
        act: subscribe
        where: 'this.protocol == "fipa-subscribe" && has(this["reply-by"]) && this["reply-by"] <= 3600000'
    expect: {act: [agree, refuse, inform, inform-if, inform-ref, failure, not-understood], from: receiver, due: reply-by, within: 1h}
    until: {act: cancel, from: sender}
