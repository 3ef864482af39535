# Every key of version 1. This file must never be changed.
version: 1
name: Every key
start: 2027-03-22
end: 2027-04-04
location: Europe/Prague
shifts:
  - {id: E, name: Early, start: 7:00, length: 8h, worth: 7h30m, roles: [lead, nurse]}
  - {id: N, start: 22:00, end: 06:00, skills: nights}
  - {id: no, start: 09:00, length: 6h, worth: 0, manual: yes}
  - {id: AL, worth: 7.5h, leave: true}
groups: {1e3: [E/nurse, N]}
employees:
  - {id: 007, name: Zoë, skills: [lead, nurse], secondarySkills: nights, contract: whole}
  - {id: [1e3, null], skills: [nurse, nights], contract: [whole, older]}
  - true
teams: {pair: [007, 1e3], all: [whole, true]}
contracts:
  whole: [{maxHours: 37h30m, perWeek: true, weight: 2}]
  older:
leave: [{employee: 007, dates: 2027-03-26..2027-03-29, on: Mon..Fri}]
pins: [{employee: pair, dates: [2027-03-22], shift: no}]
restrictions: [{employee: true, dates: 2027-03-23, allowed: [off, no]}]
previousDays: {pair: [E, "-", N]}
requests:
  - {requestOff: pair, dates: 2027-03-24, during: 18:00..48:00, weight: 3}
  - {requestOn: null, dates: 2027-03-25, shifts: N}
rules:
  - &cover {minCover: 1, shifts: E/lead, exceptDates: &easter [2027-03-26, 2027-03-29], weight: 5}
  - {<<: *cover, shifts: N, weight: 7}
  - {maxCover: 1, onDates: *easter, quadratic: true}
  - {exactCover: 1, during: 05:00..08:00, withSkill: nurse, hard: false}
  - {minShifts: 20, inTotal: true, constant: true, named: enough}
  - {maxShifts: 2, shifts: 1e3, rolling: 3, for: all}
  - {minHours: 40.5, between: 2027-03-29..2027-04-04}
  - {minConsecutive: 2, shifts: off}
  - {maxConsecutive: 3, hard: true}
  - {runLengths: [2, 3], shifts: N}
  - {forbidSequence: [N, "*", E], on: [friday, Sun..Mon]}
  - {daysOffAfter: 2, shifts: N}
  - {minRest: 11h}
  - {weeklyRest: 35h}
  - {maxWeekends: 1, weekend: Fri..Sun}
  - {maxWeekendsIn: 1, weeks: 2}
  - {maxConsecutiveWeekends: 1}
  - completeWeekends:
  - {sameShiftAllWeekend: true}
  - {noNightBeforeFreeWeekend: true, shifts: N}
  - {skilledShifts: true}
  - {avoidSecondarySkills: true}
  - {keepCloseTo: {null: [E/nurse, off]}}
  - {fairShares: 1, shifts: N, share: {pair: 50}}
  - {nearFairShare: 0, carried: {true: 2}}
  - {fairHours: 8}
  - {nearFairHours: 4h}
  - {together: pair}
  - {apart: [null, true]}
  - {mentored: true, mentors: pair}
