# A ward file. Change it to your own ward, and run: elk solve ward.yaml -o ward.html
# Every key is in docs/ward-file.md.
version: 1
name: Sample ward
start: 2027-03-01
days: 28
# location: Europe/London  # makes rest and hours real when the clocks change

# "worth" is what a shift adds to someone's hours, where that is not its length.
shifts:
  - {id: E, name: Early, start: 07:00, end: 15:00, worth: 7h30m}
  - {id: L, name: Late, start: 14:00, end: 22:00, worth: 7h30m}
  - {id: N, name: Night, start: 21:30, end: 07:30, worth: 9h30m}
  # - {id: AL, name: Annual leave, worth: 7h30m, leave: true}

# People who are alike can share an entry.
employees:
  - {id: [SN1, SN2, SN3, SN4, SN5], contract: full time, skills: senior}
  - {id: [RN1, RN2, RN3, RN4, RN5, RN6], contract: full time}
  - {id: [PT1, PT2, PT3], contract: part time}

# A hard rule must be kept. Any other costs its weight for each person, shift, day or
# hour by which it is missed, and the best roster is the one that costs least.
rules:
  # How many are on duty each day
  - {exactCover: 3, shifts: E, hard: true}
  - {exactCover: 3, shifts: L, on: Mon..Fri, hard: true}
  - {exactCover: 2, shifts: L, on: [Sat, Sun], hard: true}
  - {exactCover: 2, shifts: N, hard: true}
  - {minCover: 1, shifts: E, withSkill: senior, weight: 30}
  - {minCover: 1, shifts: L, withSkill: senior, weight: 30}

  # Rest. Without "shifts", a rule is about any shift.
  - {minRest: 11h, hard: true}
  - {maxConsecutive: 6, hard: true}
  - {maxConsecutive: 4, shifts: N, hard: true}
  - {daysOffAfter: 2, shifts: N, weight: 40}

  # Totals are for the whole period, unless they have "perWeek: true" or "rolling: 7".
  - {maxHours: 48, perWeek: true, weight: 5}
  - {maxShifts: 6, shifts: N, weight: 20}
  - {maxShifts: 0, shifts: N, for: PT3, weight: 100}

  # A pleasant pattern
  - {minConsecutive: 2, weight: 8}
  - {minConsecutive: 2, shifts: N, weight: 10}
  - {minConsecutive: 2, shifts: off, weight: 5}
  - {completeWeekends: true, weight: 15}
  - {maxWeekends: 2, weight: 10}
  - {noNightBeforeFreeWeekend: true, weight: 10}

# A contract is the rules of those who have it.
contracts:
  full time:
    - {maxHours: 150, weight: 5}
    - {minHours: 120, weight: 2}
  part time:
    - {maxHours: 90, weight: 5}

# Days that are already settled
pins:
  - {employee: RN3, dates: 2027-03-15..2027-03-21, shift: off}

# Paid leave needs a shift such as AL above.
# leave:
#   - {employee: RN4, dates: 2027-03-08..2027-03-19, on: Mon..Fri}

requests:
  - {requestOff: SN2, dates: 2027-03-10, weight: 20}
  - {requestOff: RN1, dates: 2027-03-06..2027-03-07, weight: 20}
  - {requestOff: RN5, dates: 2027-03-26, shifts: [L, N], weight: 10}
  - {requestOn: SN4, dates: 2027-03-02, shifts: E, weight: 10}  # too soon after the nights below
  - {requestOn: PT3, dates: 2027-03-19, shifts: N, weight: 5}
  - {requestOn: PT1, dates: 2027-03-17, shifts: E, weight: 10}

# How last month ended, oldest day first, so that rest and runs carry over
previousDays:
  SN4: [off, N, N]
  RN2: [L, N, N]
  RN6: [E, E, E, L, L]
