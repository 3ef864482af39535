version: 1
start: 2027-03-01
days: 14
shifts: [{id: D, start: "07:00", length: 12h}, {id: N, start: "19:00", length: 12h}]
employees: [a, b, c]
rules:
  - named: no day after a night
    scaled: 3
    terms:
      - {forbid: [{match: [N, D]}], weight: 10, for: [a, b]}
  - named: weekends
    terms:
      - {count: [{match: [$], starts: 5..12/7}, {match: [off, $], starts: 5..12/7}], limits: [{max: 1, weight: 30}], unit: weekends}
  - named: the rest
    terms:
      - {runs: N, limits: [{min: 2}, {max: 3, hard: true}], openEnd: true}
      - {cover: D, days: [0..4, 7..11], limits: [{min: 1, weight: 100}]}
      - {pair: [a, b], shifts: N, otherShifts: N}
      - {link: [{worth: {D: 1}, for: a}, {worth: {D: -1}, for: b}], limits: [{max: 2}]}
      - {spread: {N: 1}, share: {c: 50}, limits: [{max: 1, quadratic: true}]}
      - {automaton: [{from: 0, shifts: N, to: 1}, {from: 1, shifts: N, breach: 2}], weight: 5}
