# The ward of main.go, as a file: elk solve ward.yaml -o ward.html
version: 1
name: Ward 7
start: 2027-03-08
days: 28
location: Europe/Prague

shifts:
  - {id: E, name: Early, start: 06:00, end: 14:00, roles: [lead, nurse, aide]}
  - {id: L, name: Late, start: 14:00, end: 22:00, roles: [lead, nurse, aide]}
  - {id: N, name: Night, start: 22:00, end: 06:00, roles: [lead, nurse]}
  - {id: AL, name: Annual leave, worth: 8h, leave: true}

employees:
  - {id: [SN1, SN2, SN3, SN4, SN5, SN6, SN7, SN8], skills: [lead, nurse], contract: full time}
  - id: [RN1, RN2, RN3, RN4, RN5, RN6, RN7, RN8, RN9, RN10, RN11, RN12, RN13, RN14, RN15, RN16]
    skills: nurse
    contract: full time
  - {id: [PT1, PT2, PT3, PT4, PT5, PT6, PT7, PT8], skills: nurse, contract: part time}
  - {id: [HA1, HA2, HA3, HA4, HA5, HA6, HA7, HA8], skills: aide, contract: full time}

contracts:
  full time:
    - {maxHours: 160, hard: true}
    - {minHours: 144, weight: 2}
  part time:
    - {maxHours: 80, hard: true}

leave:
  - {employee: [SN3, RN9, RN12], dates: 2027-03-08..2027-03-12}
  - {employee: [RN1, HA2], dates: 2027-03-15..2027-03-19}
  - {employee: [RN5, SN6], dates: 2027-03-22..2027-03-26}

previousDays:
  SN1: [N, N]
  RN2: [E, E, L, L, L]
  RN7: [off, N]

rules:
  - {exactCover: 1, shifts: E/lead, hard: true}
  - {exactCover: 1, shifts: L/lead, hard: true}
  - {exactCover: 1, shifts: N/lead, hard: true}
  - {minCover: 8, shifts: E/nurse, exceptDates: &easter [2027-03-26, 2027-03-29], weight: 30}
  - {minCover: 5, shifts: E/nurse, onDates: *easter, weight: 30}
  - {minCover: 6, shifts: L/nurse, weight: 30}
  - {exactCover: 3, shifts: N/nurse, hard: true}
  - {minCover: 3, withSkill: aide, during: 07:00..20:00, weight: 10}

  - {minRest: 11h, hard: true}
  - {weeklyRest: 35h, hard: true}
  - {maxHours: 48, rolling: 7, hard: true}
  - {maxConsecutive: 4, shifts: N, hard: true}
  - {daysOffAfter: 2, shifts: N, weight: 20}
  - {minConsecutive: 2, weight: 5}
  - {minConsecutive: 2, shifts: off, weight: 5}
  - {completeWeekends: true, weight: 10}
  - {maxWeekends: 2, weight: 15}
  - {nearFairShare: 1, shifts: N, withSkill: nurse, share: {part time: 50}, weight: 10}

requests:
  - {maxShifts: 0, for: PT1, on: Wed, during: 00:00..24:00, hard: true}
  - {requestOff: RN3, dates: 2027-03-19, during: 18:00..72:00, weight: 20}
  - {requestOn: SN2, dates: 2027-03-24, shifts: E, weight: 5}
