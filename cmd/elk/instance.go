package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/sample"
)

const usualMemory = 2 << 30

// loader reads and compiles instances.
type loader struct{ bytes int64 }

func (l *loader) register(flags *flag.FlagSet) {
	l.bytes = usualMemory
	flags.Func("memory", "size the search for `GIB` gibibytes, and refuse an instance that would need more (default 2)", func(text string) error {
		gib, err := strconv.ParseFloat(text, 64)
		if l.bytes = int64(min(gib, 1e6) * (1 << 30)); err != nil || !(gib > 0) {
			return errors.New("it is not a number above 0")
		}
		return nil
	})
}

// holdGarbage keeps it from doubling the memory of one instance. The limit is for two workers.
func (l loader) holdGarbage() {
	if os.Getenv("GOMEMLIMIT") == "" {
		const unmanaged = 12 << 20 // the program's own code and tables
		debug.SetMemoryLimit(max(l.bytes-unmanaged, l.bytes/2) / 2 * int64(min(max(runtime.GOMAXPROCS(0), 2), 1024)))
	}
}

// readInstance returns the sample ward for an empty path.
func readInstance(path string) (*files.Instance, error) {
	if path == "" {
		return files.Read(strings.NewReader(sample.File), "the sample")
	}
	return files.ReadInstance(path)
}

// compile also prints the warnings so far.
func (l loader) compile(inst *files.Instance, path string, c console) (*constraint.Objective, error) {
	obj, err := inst.Compile(l.bytes)
	if errors.Is(err, constraint.ErrTooLarge) {
		err = fmt.Errorf("%w; -memory raises it", err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmp.Or(path, inst.Name), err)
	}
	c.warn(inst.Warnings)
	c.warn(obj.Warnings())
	return obj, nil
}

func (l loader) load(path string, c console) (*constraint.Objective, error) {
	inst, err := files.ReadInstance(path)
	if err != nil {
		return nil, err
	}
	return l.compile(inst, path, c)
}
