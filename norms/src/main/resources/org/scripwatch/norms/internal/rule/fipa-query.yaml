# FIPA Query (SC00027)
version: 3
norms:
  - id: fipa-query-acts
    description: A message has one of the protocol's acts.
    when: {message: {where: 'this.protocol == "fipa-query"'}}
    require: {message: {act: [query-if, query-ref, agree, refuse, inform, inform-if, inform-ref, failure, not-understood, cancel]}}

  - id: fipa-query-asked
    description: Only an agent that got a query answers one.
    when: {message: {act: [agree, refuse, inform, inform-if, inform-ref, failure], where: 'this.protocol == "fipa-query"'}}
    require:
      any:
        - earlier: {act: [query-if, query-ref, cancel], to: sender}
        # This keeps an open one beyond the community's memory.
        - earlier: {act: [query-if, query-ref], to: sender, since: {act: [refuse, inform, inform-if, inform-ref, failure], from: sender}}

  - id: fipa-query-first-answer
    description: An agent agrees or refuses only in its first answer.
    when: {message: {act: [agree, refuse], where: 'this.protocol == "fipa-query"'}}
    forbid:
      earlier:
        act: [agree, refuse, inform, inform-if, inform-ref, failure]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: [query-if, query-ref], to: sender}
        within: 1h

  - id: fipa-query-one-result
    description: Nothing follows a refusal or a result.
    when: {message: {act: [inform, inform-if, inform-ref, failure], where: 'this.protocol == "fipa-query"'}}
    forbid:
      earlier:
        act: [refuse, inform, inform-if, inform-ref, failure]
        from: sender
        to: receiver
        where: '!has(this["in-reply-to"]) || this["in-reply-to"] == that["in-reply-to"]'
        since: {act: [query-if, query-ref], to: sender}
        within: 1h
    unless: {earlier: {act: cancel, to: sender}}

  - id: fipa-query-answer
    description: A query is answered by its reply-by, or else within an hour.
    when:
      message:
        act: [query-if, query-ref]
        where: 'this.protocol == "fipa-query" && (!has(this["reply-by"]) || this["reply-by"] <= 3600000)'
    expect: {act: [agree, refuse, inform, inform-if, inform-ref, failure, not-understood], from: receiver, due: reply-by, within: 1h}
    until: {act: cancel, from: sender}

  - id: fipa-query-finish
    description: An agent that has agreed reports a result within a day.
    when: {message: {act: agree, where: 'this.protocol == "fipa-query"'}}
    expect: {act: [inform, inform-if, inform-ref, failure], from: sender, within: 1d}
    until: {act: [cancel, not-understood], to: sender}
