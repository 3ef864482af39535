package experiment

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/roster"
)

// fingerprint tells objectives apart by how they score some fixed rosters, since a rule's function
// cannot be hashed. It is stored, so it must never change.
func fingerprint(obj *constraint.Objective) string {
	p, hash, source := obj.Period(), fnv.New64a(), rand.NewPCG(1, 1)
	below := func(n int) int { return int(source.Uint64() % uint64(n)) }
	for probe := range 8 {
		r := roster.New(p)
		for e := range p.NumEmployees() {
			var value roster.Shift
			// From no shifts to no days off, in runs of every length.
			for day := range p.NumDays() {
				if below(1+(e+probe)%8) == 0 {
					if value = roster.Shift(1 + below(p.NumShiftTypes())); below(7) >= probe {
						value = roster.Off
					}
				}
				r.Set(e, day, value)
			}
		}
		score, _ := obj.Score(r) // a faulty rule fails the runs
		fmt.Fprintln(hash, p.NumEmployees(), p.NumDays(), score.Hard, score.Penalty)
	}
	return fmt.Sprintf("%016x", hash.Sum64())
}

// checkFingerprints keeps runs on different problems out of one table.
func checkFingerprints(records []Record) error {
	seen := map[string]string{}
	for _, r := range records {
		if first, ok := seen[r.Instance]; ok && first != r.fingerprint {
			return fmt.Errorf("instance %q does not have the same rules in all runs; use another name or another results file", r.Instance)
		}
		seen[r.Instance] = r.fingerprint
	}
	return nil
}
