# The next period: march.yaml with another start and other requests.
version: 1
name: Ward 7
start: 2027-03-29
days: 28
location: Europe/London
shifts:
  - {id: D, name: Day, start: 07:00, end: 19:30, worth: 11h30m}
  - {id: N, name: Night, start: 19:00, end: 07:30, worth: 11h30m}
  - {id: AL, name: Annual leave, worth: 5h45m, leave: true}
  - {id: SICK, name: Sickness, worth: 11h30m, leave: true}
employees: {sheet: staff.csv}
teams:
  East: [S1, S2, R1, R2, R3]
  West: [S3, S4, R4, R5, R6]
leave: {sheet: leave.csv, shift: AL}
requests: {sheet: requests-april.csv, weight: 20}
rules:
  - {exactCover: 2, shifts: D, hard: true}
  - {exactCover: 2, shifts: N, hard: true}
  - {minCover: 1, shifts: D, withSkill: senior, weight: 10}
  - {minRest: 11h, hard: true}
  - {maxConsecutive: 4, hard: true}
  - {daysOffAfter: 2, shifts: N, weight: 8}
  - {completeWeekends: true, weight: 5}
  - {maxHours: 161, proRata: true, balanced: true}
  - {minHours: 138, proRata: true, balanced: true}
  - {nearFairShare: 0, shifts: N, weight: 4, named: fair nights}
