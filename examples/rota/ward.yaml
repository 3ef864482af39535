# A rota of 20 lines. Each week, everyone moves on to the next line.
version: 1
name: A rotating rota
start: 2027-03-01
days: 7
cycle: rotating
shifts:
  - {id: E, start: "06:00", end: "14:00"}
  - {id: L, start: "14:00", end: "22:00"}
  - {id: N, start: "22:00", end: "06:00"}
employees: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
rules:
  - {exactCover: 6, shifts: E, on: Mon..Fri, hard: true}
  - {exactCover: 4, shifts: E, on: [Sat, Sun], hard: true}
  - {exactCover: 5, shifts: L, on: Mon..Fri, hard: true}
  - {exactCover: 4, shifts: L, on: [Sat, Sun], hard: true}
  - {exactCover: 3, shifts: N, hard: true}
  - {minRest: 11h, hard: true}
  - {weeklyRest: 35h, hard: true}
  - {maxConsecutive: 6, hard: true}
  - {maxConsecutive: 4, shifts: N, hard: true}
  - {maxHours: 48, rolling: 7, hard: true}
  - {maxHours: 40, perWeek: true, weight: 1}
  - {minHours: 32, perWeek: true, weight: 1}
  - {maxConsecutive: 5, weight: 6}
  - {minConsecutive: 3, weight: 8}
  - {minConsecutive: 2, shifts: off, weight: 10}
  - {minConsecutive: 3, shifts: N, weight: 5}
  - {daysOffAfter: 3, shifts: N, weight: 7}
  - {completeWeekends: true, weight: 12}
  - {noNightBeforeFreeWeekend: true, weight: 4}
  - {maxConsecutiveWeekends: 1, weight: 9}
  - {forbidPattern: "$ other", weight: 2, named: a change of shift within a run}
