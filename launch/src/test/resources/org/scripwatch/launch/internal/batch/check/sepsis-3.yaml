# For the same log as sepsis.yaml, in the keys of version 3.
version: 3
norms:
  - id: triage-straight-after
    when: &triage {message: {act: ER Sepsis Triage}}
    require: {previous: {act: ER Triage}}
  - id: fresh-crp-each-admission
    when: {message: &admission {act: Admission NC}}
    require: {earlier: {act: CRP, since: *admission}}
  - id: treat-before-admitting
    when: *triage
    expect: {act: IV Antibiotics, within: 6h}
    before: {act: [Admission NC, Admission IC]}
  - id: antibiotics-in-1h
    when: *triage
    expect: {act: IV Antibiotics, within: 1h}
  - id: late-then-within-2h
    when: {breach-of: antibiotics-in-1h}
    expect: {act: IV Antibiotics, within: 2h}
  - id: three-arrivals-an-hour
    when: {message: {act: ER Registration}}
    forbid: {earlier: {act: ER Registration, at-least: 2, within: 1h, conversation: any}}
