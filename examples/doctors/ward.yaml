# Four posts, and two calls that go on top of them: one in the hospital, and one from home.
version: 1
name: Doctors
start: 2027-09-06
days: 56
shifts:
  - {id: WARD, start: "08:00", end: "17:00", worth: 8h}
  - {id: CLINIC, start: "08:00", end: "17:00", worth: 8h}
  - {id: THEATRE, start: "08:00", end: "17:00", worth: 8h, skills: theatre}
  - {id: ADMIN, start: "08:00", end: "17:00", worth: 8h}
  - {id: CALL, name: Resident call, start: "17:00", end: "08:00", worth: 8h}
  - {id: HOME, name: Call from home, start: "17:00", end: "08:00", worth: 2h, standby: true}
  - {id: AL, name: Annual leave, worth: 8h, leave: true}
groups:
  clinical: [WARD, CLINIC, THEATRE]
  post: [WARD, CLINIC, THEATRE, ADMIN]
combinations: [[clinical, CALL], [post, HOME]]
employees:
  - {id: [C1, C2, C3, C4], skills: [consultant, theatre]}
  - {id: [C5, C6, C7], skills: [consultant, theatre], fte: 0.8}
  - {id: [R1, R2, R3, R4], skills: [resident, theatre]}
  - {id: [R5, R6, R7], skills: resident}
  - {id: [R8, R9], skills: resident, fte: 0.6}
leave:
  - {employee: [C1, R5], dates: 2027-09-13..2027-09-17}
  - {employee: [C6, R2], dates: 2027-10-11..2027-10-15}
rules:
  - {skilledShifts: true, hard: true}
  - {minCover: 4, shifts: WARD, on: Mon..Fri, hard: true}
  - {minCover: 2, shifts: CLINIC, on: Mon..Fri, hard: true}
  - {minCover: 3, shifts: CLINIC, on: Mon..Fri, weight: 8}
  - {exactCover: 2, shifts: THEATRE, on: Mon..Fri, hard: true}
  - {minCover: 1, shifts: THEATRE, withSkill: consultant, on: Mon..Fri, hard: true}
  - {maxCover: 0, shifts: post, on: [Sat, Sun], hard: true}
  - {exactCover: 1, shifts: CALL, hard: true}
  - {exactCover: 1, shifts: HOME, hard: true}
  - {maxShifts: 0, shifts: CALL, withSkill: consultant, hard: true}
  - {maxShifts: 0, shifts: HOME, withSkill: resident, hard: true}
  - {forbidSequence: [CALL, $], hard: true, named: a day off after a call}
  - {forbidSequence: [HOME, THEATRE], weight: 15}
  - {maxShifts: 1, shifts: CALL, rolling: 4, hard: true}
  - {maxShifts: 5, shifts: post, perWeek: true, proRata: true, hard: true}
  - {minHours: 300, proRata: true}
  - {maxHours: 345, proRata: true, weight: 2}
  - {maxConsecutiveWeekends: 1, weight: 25}
  - {nearFairShare: 0, shifts: CALL, withSkill: resident, lessLeave: true, weight: 20}
  - {nearFairShare: 0, shifts: HOME, withSkill: consultant, lessLeave: true, weight: 20}
