package wardfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/internal/sheet"
	"github.com/elkroster/elkroster/roster"
)

// A ward names at most mostFiles, with mostFileBytes together.
const mostFiles, mostFileBytes = 50, 16 << 20

// open reads the file that a value names. No name or link leads out of the folder.
func (w *reader) open(name value, read func(io.Reader) error) {
	if name.text(); w.err != nil {
		return
	}
	path := filepath.FromSlash(strings.ReplaceAll(name.text(), `\`, "/"))
	var err error
	switch {
	case w.folder == "":
		err = errors.New("only a ward that is read by its path can name other files")
	case !filepath.IsLocal(path):
		err = errors.New("it is not inside the ward's folder")
	case len(w.files) == mostFiles:
		err = fmt.Errorf("a ward can name at most %d files", mostFiles)
	default:
		w.files = append(w.files, filepath.Join(w.folder, path))
		err = w.readInside(path, read)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		name.fail("%s: %v", name.text(), err)
	}
}

func (w *reader) readInside(path string, read func(io.Reader) error) error {
	root, err := os.OpenRoot(w.folder)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }() // it was only read
	info, err := root.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	if w.bytes += info.Size(); w.bytes > mostFileBytes {
		return fmt.Errorf("the files that the ward names pass the limit of %d MiB", mostFileBytes>>20)
	}
	file, err := root.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	return read(file)
}

// readEarlier goes from the latest, since a roster without dates ends where the next begins.
func (w *reader) readEarlier(top fields) {
	var all []*roster.Roster
	next := w.spec.Start
	for _, name := range slices.Backward(top.get("after").list()) {
		w.open(name, func(r io.Reader) error {
			found, notices, err := sheet.ReadEarlier(r, w.period, next)
			for _, notice := range notices {
				name.warn("%s: %s", name.text(), notice)
			}
			if err == nil && name.afford(found.Period().NumDays()*w.period.NumEmployees()) {
				all, next = append(all, found), found.Period().Date(0)
			}
			return err
		})
	}
	if all != nil {
		w.add(top.get("after"), constraint.After(all...))
	}
}
