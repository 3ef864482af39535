version: 1
start: 2027-03-07
days: 14
weekStart: Sun
shifts:
  - {id: D, start: "08:00", end: "17:00"}
  - {id: N, start: "21:00", end: "07:00"}
  - {id: C, start: "17:00", end: "08:00", worth: 3h, standby: true}
  - {id: S, worth: 8h, leave: true}
combinations: [[D, C]]
employees: [{id: a, fte: 0.8, skills: senior}, {id: b, fte: 50%}, c]
leave: {employee: c, dates: 2027-03-09..2027-03-10}
rules:
  - {minCover: 50, shifts: D, withSkill: senior, percent: true, priority: 1}
  - {maxHours: 80, shifts: $, proRata: true, carried: {a: -4h, b: 2.5}}
  - {maxShifts: 9, perMonth: true, points: {N: 2}, pointsOn: {2027-03-17: 3, Sat..Sun: 2}, except: c}
  - {maxHours: 60, perDays: 14, from: 2027-02-28}
  - {fairHours: 8, outside: {Mon..Fri: 09:00..17:00, Sat: [09:00..12:00]}, lessLeave: true}
  - {fairWeekends: 1}
  - {nearFairWeekends: 0}
  - {restAfter: 46h, shifts: N}
  - {minBreak: 1h}
  - {maxConsecutive: 3, shifts: N, ignoring: S}
  - {forbidPattern: "$ !${0,} other", perWeek: true}
  - {minMatches: 2, pattern: "off{2,}", named: breaks}
  - {maxMatches: 1, pattern: "N{2,}"}
  - {pay: 20, uncharged: true}
  - {maxPenalty: 3000, under: pay, inTotal: true}
  - {worstPenalty: 0, under: breaks}
