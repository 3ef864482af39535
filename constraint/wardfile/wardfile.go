// Package wardfile reads and writes a ward as one YAML or JSON document, in the words of packages roster and constraint.
//
//	ward, err := wardfile.ReadFile("ward.yaml")
//	obj, err := constraint.New(ward.Period, append(ward.Rules, myRule)...)
//
// "elk sample" prints such a file, and ward.schema.json in this folder describes the format to editors.
package wardfile

import (
	"io"
	"path/filepath"
	"slices"
	_ "time/tzdata" // so that a ward's location is found on a machine without zone files

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/textfile"
	"github.com/elkroster/elkroster/roster"
)

const (
	version = 1
	// mostBytes is what the rules of a file may need to be solved.
	mostBytes = 4 << 30
)

// Ward is what a file states.
type Ward struct {
	// Name is its title, and may be empty.
	Name string
	// Period holds the dates, shift types, employees, leave and pins.
	Period *roster.Period
	// Rules are the file's, to which more may be appended.
	Rules []constraint.Rule
	// Warnings are about what the file states in vain or probably by a slip, each with its line. The objective may have more.
	Warnings []string
	// Teams has the IDs of each team's members. [Write] leaves them out.
	Teams map[string][]string
	// Files are the paths of the sheets and the earlier rosters that it has read.
	Files []string
}

// ReadFile is [Read] on a file, whose name it puts into errors. It also reads the sheets and the earlier rosters that
// the ward names, which must lie inside its folder. For workbooks, the program must import package xlsx.
func ReadFile(path string) (*Ward, error) {
	return textfile.ReadFile(path, func(r io.Reader) (*Ward, error) { return read(r, filepath.Dir(path)) })
}

// Read reads a ward, and checks its rules. It opens no file, and refuses a ward that names one. An error about the
// input is a [*roster.ParseError].
func Read(r io.Reader) (*Ward, error) { return read(r, "") }

func read(r io.Reader, folder string) (*Ward, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	root, err := parse(text)
	if err != nil {
		return nil, err
	}
	w := &reader{
		document: root.document, groups: map[string][]string{}, heldSkills: mentions{}, usedSkills: mentions{},
		wishes: wishes{map[datedWish]int{}, map[cell]narrowing{}}, folder: folder, teams: map[string][]string{},
	}
	w.readVersion(root)
	top := root.fields(wardKeys)
	for _, step := range []func(fields){
		w.readDates, w.readShifts, w.readCombinations, w.readOffMarks, w.readEmployees, w.readCells, w.readRules, w.readEarlier, w.checkRules,
		w.warnOfTimes, w.warnOfSkills, w.warnOfIdleStaff,
	} {
		step(top)
		if w.err != nil {
			return nil, w.err
		}
	}
	return &Ward{top.get("name").text(), w.period, slices.Clip(w.rules), w.warnings, w.teams, w.files}, w.err
}

var wardKeys = []string{
	"$schema", "version", "name", "start", "days", "end", "location", "weekStart", "cycle", "shifts", "groups", "combinations", "offMarks",
	"employees", "teams", "contracts", "leave", "pins", "restrictions", "previousDays", "after", "requests", "rules",
}

// reader is a ward in the making.
type reader struct {
	*document
	spec   roster.Spec
	period *roster.Period
	// groups has the employees of each team and contract.
	groups, teams map[string][]string
	// folder is empty unless the ward is read by its path. files have been read there, and had so many bytes.
	folder string
	files  []string
	bytes  int64
	// sources has the entry that each rule comes from.
	rules   []constraint.Rule
	sources []value

	// The rest is for warnings.
	unpinned               *roster.Period
	shiftSources           []fields
	staffSources           []value
	heldSkills, usedSkills mentions
	needsWorth, needsTimes value
	enforcesSkills         bool
	wishes                 wishes
}

// readVersion comes before the keys are checked, since a later version may have others.
func (w *reader) readVersion(root value) {
	if !root.isMapping() {
		root.fail("this is not an instance: it is neither XML, nor text with SECTION_ lines, nor a ward file such as \"elk sample\" prints")
	}
	pairs := root.pairs()
	i := slices.IndexFunc(pairs, func(p pair) bool { return p.key.text() == "version" })
	switch {
	case i < 0:
		root.fields(wardKeys)
		root.fail("a ward file needs the line \"version: %d\"", version)
	case pairs[i].whole() != version:
		pairs[i].fail("it is %s, and this release reads version %d", pairs[i].text(), version)
	}
}

func (w *reader) checkRules(top fields) {
	if i, err := constraint.Vet(w.period, mostBytes, w.rules...); i >= 0 {
		w.sources[i].fail("%w", err)
	} else if err != nil {
		top.need("employees").fail("%w", err)
	}
}
