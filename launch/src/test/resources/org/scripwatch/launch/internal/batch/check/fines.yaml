# For the Road Traffic Fine Management Process, 4TU.ResearchData, uuid:270fd440-1057-4fb9-89a9-b699b47990f5.
version: 2
norms:
  - id: send-in-90d
    when: &fine {message: {act: Create Fine}}
    expect: &sending {act: Send Fine, within: 90d}
  - id: send-in-90d-unless-paid
    when: *fine
    expect: *sending
    until: {act: Payment}
  - id: pay-in-60d
    when: {message: {act: Insert Fine Notification}}
    expect: {act: Payment, within: 60d}
  - id: appeal-in-60d
    when: {message: {act: Insert Date Appeal to Prefecture}}
    require: {earlier: {act: Insert Fine Notification, within: 60d}}
  - id: no-collection-after-payment
    when: {message: {act: Send for Credit Collection}}
    forbid: {earlier: {act: Payment}}
  - id: one-payment
    when: {message: {act: Payment}}
    forbid: {earlier: {act: Payment}}
  - id: penalty-at-most-double
    when: {message: {act: Add penalty}}
    require: {earlier: {act: Create Fine, where: 'this.amount <= 2 * that.amount'}}
