package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// target is the file that a path to write to leads to.
type target struct {
	path string
	// old is nil if there is no such file yet.
	old fs.FileInfo
}

// findTarget follows symbolic links, and fails if what they lead to must not or cannot be replaced.
func findTarget(path string) (target, error) {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return target{}, err
	}
	if old != nil && !old.Mode().IsRegular() {
		return target{}, errors.New("it is not a regular file")
	}
	t := target{old: old}
	t.path, err = followLinks(path)
	if err != nil || old == nil {
		return t, err
	}
	return t, t.checkReplaceable()
}

// followLinks differs from filepath.EvalSymlinks in that the last link may lead to nothing yet.
func followLinks(path string) (string, error) {
	const mostLinks = 255
	for range mostLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		next, notLink := os.Readlink(filepath.Join(folder, name))
		switch {
		case notLink != nil:
			return filepath.Join(folder, name), nil //nolint:nilerr // the last link has been followed
		case filepath.IsAbs(next):
			path = next
		default:
			path = folder + string(filepath.Separator) + next // Join would cancel a link against the ".." after it
		}
	}
	return "", errors.New("it leads through too many links")
}

func (t target) checkReplaceable() error {
	const anyWriter = 0o222
	if t.old.Mode().Perm()&anyWriter == 0 {
		return errors.New("it is read-only")
	}
	// A rename would not ask. On Windows this also fails while a spreadsheet has the file open.
	file, err := os.OpenFile(t.path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	folder, err := os.Stat(filepath.Dir(t.path))
	if err == nil && folder.Mode()&fs.ModeSticky != 0 && !isOurs(t.old) && !isOurs(folder) {
		return errors.New("it is another user's, in a folder where only its owner may replace it")
	}
	return err
}

// CheckWritable finds out early whether [WriteAtomically] is likely to work. It also refuses a path that leads to
// one of the inputs.
func CheckWritable(path string, inputs ...string) error {
	if err := checkNotInput(path, inputs); err != nil {
		return err
	}
	t, err := findTarget(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	draft, err := t.createDraft()
	if err != nil {
		return cannotWrite(path, err)
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// checkNotInput fails if writing to a path would replace one of the inputs.
func checkNotInput(path string, inputs []string) error {
	output, _ := os.Stat(path)
	for _, input := range inputs {
		if info, _ := os.Stat(input); output != nil && info != nil && os.SameFile(output, info) {
			return fmt.Errorf("cannot write %s: that would replace the input %s; choose another name", path, input)
		}
	}
	return nil
}

// cannotWrite leaves out the names that the system's error has, since a draft's would only confuse.
func cannotWrite(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
