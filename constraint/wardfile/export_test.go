package wardfile

// Keys has the reader's, by their place in the schema.
func Keys() map[string][]string {
	return map[string][]string{
		"": wardKeys, "shift": shiftKeys, "employee": employeeKeys, "pin": pinKeys, "restriction": restrictionKeys, "rule": ruleKeys(),
		"term": termKeys(), "limit": limitKeys, "pattern": patternKeys, "block": blockKeys, "bearer": bearerKeys, "transition": transitionKeys,
	}
}
