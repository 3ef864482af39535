// Package instance opens an instance in any of the formats that the module reads, as the command does.
//
//	inst, err := instance.Open("Instance8.ros")
//	obj, err := constraint.New(inst.Period, inst.Rules...)
package instance

import (
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/files"
)

// Open reads a ward file, a benchmark in XML or plain text, a rotating rota, or an instance of INRC-2010, whichever the
// file's content shows. An instance of INRC-II is named by its dataset's folder and its own name, as in "n005w4/n005w4_0_1-2-3-3".
// [wardfile.Write] saves any of them.
func Open(path string) (*wardfile.Ward, error) {
	inst, err := files.ReadInstance(path)
	if err != nil {
		return nil, err
	}
	return inst.Ward(), nil
}
