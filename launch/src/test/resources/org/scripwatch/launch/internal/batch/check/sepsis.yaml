# For Mannhardt's Sepsis Cases, 4TU.ResearchData, doi:10.4121/uuid:915d2bfb-7e84-49ad-a286-dc35f063a460.
version: 2
roles:
  triage-nurses: [C]
norms:
  - id: antibiotics-in-1h
    when: &triage {message: {act: ER Sepsis Triage}}
    expect: {act: IV Antibiotics, within: 1h}
  - id: lactate-in-3h
    when: *triage
    expect: {act: LacticAcid, within: 3h}
  - id: retest-high-lactate
    when: {message: {act: LacticAcid, where: 'this.LacticAcid > 4'}}
    expect: {act: LacticAcid, within: 6h}
  - id: triage-first
    when: *triage
    require: {earlier: {act: ER Triage}}
  - id: fresh-crp
    when: {message: {act: Release A}}
    require: {earlier: {act: CRP, within: 2d}}
  - id: no-return-in-28d
    when: {message: {act: Return ER}}
    forbid: {earlier: {act: Release A, within: 28d}}
  - id: two-admissions
    when: {message: {act: Admission NC}}
    forbid: {earlier: {act: Admission NC, at-least: 2}}
  - id: nurses-triage
    when: {message: {act: ER Triage}}
    require: {message: {role: triage-nurses}}
