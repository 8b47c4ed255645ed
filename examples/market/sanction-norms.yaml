version: 3
norms:
  - id: deliver
    description: A seller delivers, or says that it cannot, within 2 seconds.
    when: {message: {act: accept-proposal}}
    expect: {act: [inform, failure], from: receiver, within: 2s}

  - id: refund
    description: A seller who misses a delivery confirms a refund within 2 more seconds, in any conversation.
    when: {breach-of: deliver}
    expect: {act: confirm, from: receiver, to: sender, conversation: any, within: 2s}

  - id: barred
    description: A seller who misses a refund may not bid for 8 seconds.
    when: {message: {act: propose}}
    forbid: {broke: {norm: refund, within: 8s}}
