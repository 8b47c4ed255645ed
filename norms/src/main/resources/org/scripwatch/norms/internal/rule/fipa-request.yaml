# FIPA Request (SC00026)
version: 3
norms:
  - id: fipa-request-acts
    description: A message has one of the protocol's acts.
    when: {message: {where: 'this.protocol == "fipa-request"'}}
    require: {message: {act: [request, agree, refuse, inform, inform-if, inform-ref, failure, not-understood, cancel]}}

  - id: fipa-request-asked
    description: Only an agent that got a request answers one.
    when: {message: {act: [agree, refuse, inform, inform-if, inform-ref, failure], where: 'this.protocol == "fipa-request"'}}
    require:
      any:
        - earlier: {act: [request, cancel], to: sender}
        # This keeps an open one beyond the community's memory.
        - earlier: {act: request, to: sender, since: {act: [refuse, inform, inform-if, inform-ref, failure], from: sender}}

  - id: fipa-request-first-answer
    description: An agent agrees or refuses only in its first answer.
    when: {message: {act: [agree, refuse], where: 'this.protocol == "fipa-request"'}}
    forbid:
      earlier:
        act: [agree, refuse, inform, inform-if, inform-ref, failure]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: request, to: sender}
        within: 1h

  - id: fipa-request-one-result
    description: Nothing follows a refusal or a result.
    when: {message: {act: [inform, inform-if, inform-ref, failure], where: 'this.protocol == "fipa-request"'}}
    forbid:
      earlier:
        act: [refuse, inform, inform-if, inform-ref, failure]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: request, to: sender}
        within: 1h
    unless: {earlier: {act: cancel, to: sender}}

  - id: fipa-request-answer
    description: A request is answered by its reply-by, or else within an hour.
    when:
      message:
        act: request
        where: 'this.protocol == "fipa-request" && (!has(this["reply-by"]) || this["reply-by"] <= 3600000)'
    expect: {act: [agree, refuse, inform, inform-if, inform-ref, failure, not-understood], from: receiver, due: reply-by, within: 1h}
    until: {act: cancel, from: sender}

  - id: fipa-request-finish
    description: An agent that has agreed reports a result within a day.
    when: {message: {act: agree, where: 'this.protocol == "fipa-request"'}}
    expect: {act: [inform, inform-if, inform-ref, failure], from: sender, within: 1d}
    until: {act: [cancel, not-understood], to: sender}
