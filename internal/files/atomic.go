package files

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// keptError says that a file could not be put in its place, and where it is instead.
type keptError struct {
	error
	kept string
}

func (e *keptError) Error() string {
	return fmt.Sprintf("%v; the new file is kept as %s", e.error, e.kept)
}

func (e *keptError) Unwrap() error { return e.error }

// WriteAtomically replaces a file whole or not at all, but see [target.overwrite]. It follows symbolic links, and keeps an
// existing file's permissions, owner and group. If the file cannot be replaced, the new one is kept
// under a name that the error gives.
func WriteAtomically(path string, write func(io.Writer) error) error {
	t, err := findTarget(path)
	var draft *os.File
	if err == nil {
		draft, err = t.createDraft()
	}
	if err != nil {
		return keepElsewhere(path, write, cannotWrite(path, err))
	}
	hasOwner := t.old == nil || copyOwner(draft, t.old)
	if err := fill(draft, write); err != nil {
		_ = os.Remove(draft.Name()) // the first error says more
		return cannotWrite(path, err)
	}
	if hasOwner {
		err = os.Rename(draft.Name(), t.path)
	} else {
		err = t.overwrite(draft.Name())
	}
	if err != nil {
		return &keptError{cannotWrite(path, err), t.reveal(draft.Name())}
	}
	return nil
}

// createDraft makes a hidden file beside the target, with its permissions.
func (t target) createDraft() (*os.File, error) {
	name := filepath.Join(filepath.Dir(t.path), fmt.Sprintf(".elk-%016x.tmp", rand.Uint64()))
	draft, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && t.old != nil {
		_ = draft.Chmod(t.old.Mode().Perm()) // not every file system has permissions
	}
	return draft, err
}

// fill writes a file through to the disk, and closes it.
func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	err := write(buffer)
	if err == nil {
		err = cmp.Or(buffer.Flush(), file.Sync())
	}
	return cmp.Or(err, file.Close())
}

// overwrite is for a target whose owner or group we may not give to a file of ours. It is not atomic, so the
// draft stays until the copy is whole.
func (t target) overwrite(draft string) error {
	content, err := os.ReadFile(draft)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(t.path, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	err = fill(file, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
	if err != nil {
		return err
	}
	return os.Remove(draft)
}

// createSpare makes an empty file in a folder, with a name like the path's.
func createSpare(folder, path string) (*os.File, error) {
	extension := filepath.Ext(path)
	return os.CreateTemp(folder, strings.TrimSuffix(filepath.Base(path), extension)+".new-*"+extension)
}

// reveal gives a draft a name that people can find and open, if it can, and returns the name that it then has.
func (t target) reveal(draft string) string {
	spare, err := createSpare(filepath.Dir(t.path), t.path)
	if err != nil {
		return draft
	}
	if spare.Close() != nil || os.Rename(draft, spare.Name()) != nil {
		_ = os.Remove(spare.Name()) // it is empty
		return draft
	}
	return spare.Name()
}

// keepElsewhere writes beside a path that cannot be written, or else into the temporary folder.
func keepElsewhere(path string, write func(io.Writer) error, cause error) error {
	for _, folder := range []string{filepath.Dir(path), os.TempDir()} {
		spare, err := createSpare(folder, path)
		if err != nil {
			continue
		}
		if fill(spare, write) == nil {
			return &keptError{cause, spare.Name()}
		}
		_ = os.Remove(spare.Name()) // it is not whole
	}
	return cause
}
