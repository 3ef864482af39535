<?xml version="1.0" encoding="UTF-8"?>
<!-- first.txt in the XML format of INRC-2010 -->
<SchedulingPeriod ID="small">
<StartDate>2027-03-05</StartDate><EndDate>2027-03-11</EndDate>
<ShiftTypes>
 <Shift ID="D"><StartTime>07:00:00</StartTime><EndTime>15:00:00</EndTime><Skills><Skill>Lead</Skill></Skills></Shift>
 <Shift ID="N"><StartTime>22:00:00</StartTime><EndTime>07:00:00</EndTime></Shift>
</ShiftTypes>
<Patterns>
 <Pattern ID="p" weight="10000"><PatternEntries>
  <PatternEntry index="1"><ShiftType>D</ShiftType><Day>Any</Day></PatternEntry>
  <PatternEntry index="0"><ShiftType>N</ShiftType><Day>Any</Day></PatternEntry>
 </PatternEntries></Pattern>
 <Pattern ID="q" weight="100000"><PatternEntries>
  <PatternEntry index="0"><ShiftType>Any</ShiftType><Day>Monday</Day></PatternEntry>
  <PatternEntry index="1"><ShiftType>None</ShiftType><Day>Any</Day></PatternEntry>
  <PatternEntry index="2"><ShiftType>None</ShiftType><Day>Any</Day></PatternEntry>
 </PatternEntries></Pattern>
</Patterns>
<Contracts><Contract ID="c">
 <MaxNumAssignments on="1" weight="2">3</MaxNumAssignments>
 <MinNumAssignments on="0" weight="9">7</MinNumAssignments>
 <MaxConsecutiveWorkingDays on="true" weight="1">3</MaxConsecutiveWorkingDays>
 <WeekendDefinition>FridaySaturdaySunday</WeekendDefinition>
 <CompleteWeekends weight="10">true</CompleteWeekends>
 <NoNightShiftBeforeFreeWeekend weight="5">true</NoNightShiftBeforeFreeWeekend>
 <TwoFreeDaysAfterNightShifts weight="100">1</TwoFreeDaysAfterNightShifts>
 <AlternativeSkillCategory weight="1000">true</AlternativeSkillCategory>
 <UnwantedPatterns><Pattern>p</Pattern><Pattern>q</Pattern></UnwantedPatterns>
</Contract></Contracts>
<Employees>
 <Employee ID="a"><ContractID>c</ContractID><Skills><Skill>Lead</Skill></Skills></Employee>
 <Employee ID="b"><ContractID>c</ContractID></Employee>
</Employees>
<CoverRequirements>
 <DayOfWeekCover><Day>Friday</Day><Cover><Shift>N</Shift><Preferred>1</Preferred></Cover></DayOfWeekCover>
 <DayOfWeekCover><Day>Saturday</Day><Cover><Shift>D</Shift><Preferred>1</Preferred></Cover></DayOfWeekCover>
 <DateSpecificCover><Date>2027-03-06</Date><Cover><Shift>D</Shift><Preferred>2</Preferred></Cover></DateSpecificCover>
</CoverRequirements>
<DayOffRequests><DayOff weight="3"><EmployeeID>a</EmployeeID><Date>2027-03-05</Date></DayOff></DayOffRequests>
<DayOnRequests><DayOn weight="4"><EmployeeID>b</EmployeeID><Date>2027-03-11</Date></DayOn></DayOnRequests>
<ShiftOnRequests><ShiftOn weight="20"><ShiftTypeID>N</ShiftTypeID><EmployeeID>a</EmployeeID><Date>2027-03-06</Date></ShiftOn></ShiftOnRequests>
</SchedulingPeriod>
