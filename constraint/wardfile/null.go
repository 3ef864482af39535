package wardfile

// YAML's null and ~ mean that a value is absent. But names are text as it stands, so where a ward has given someone
// or something such a name, it is that name.

// kind is what the names in a value refer to.
type kind uint8

const (
	noNames kind = iota
	newNames
	toStaff
	toShifts
	toContracts
)

var kindUnder = map[string]kind{
	"id": newNames, "employees": newNames, "contract": toContracts,

	"teams": toStaff, "employee": toStaff, "for": toStaff, "requestOff": toStaff, "requestOn": toStaff,
	"together": toStaff, "apart": toStaff, "mentored": toStaff, "mentors": toStaff,

	"pair": toStaff, "forbid": toShifts, "count": toShifts, "runs": toShifts, "cover": toShifts, "otherShifts": toShifts, "match": toShifts,
	"groups": toShifts, "shift": toShifts, "shifts": toShifts, "allowed": toShifts,
	"forbidSequence": toShifts, "previousDays": toShifts, "keepCloseTo": toShifts,
}

// nullName is a name that YAML would take for null.
type nullName struct {
	of   kind
	text string
}

// introduce notes that a value gives something its name.
func (v value) introduce(kinds ...kind) {
	for _, of := range kinds {
		if v.node != nil && isNullWord(v.node.Value) {
			v.nullNames[nullName{of, v.node.Value}] = true
		}
	}
}

func isNullWord(text string) bool {
	return text == "~" || text == "null" || text == "Null" || text == "NULL"
}

// isNull is false where nothing stands after a key, which is more often a slip.
func (v value) isNull() bool {
	if v.node == nil || v.node.Tag != "!!null" {
		return false
	}
	return v.isJSON || isNullWord(v.node.Value) && v.holds != newNames && !v.nullNames[nullName{v.holds, v.node.Value}]
}
