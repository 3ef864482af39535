package files

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// WriteAtomically replaces a file whole or not at all. It follows a symbolic link,
// and keeps an existing file's permissions.
func WriteAtomically(path string, write func(io.Writer) error) error {
	target, temp, err := createBeside(path)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriter(temp)
	if err = write(buffer); err == nil {
		err = errors.Join(buffer.Flush(), temp.Sync())
	}
	if err = errors.Join(err, temp.Close()); err == nil {
		err = os.Rename(temp.Name(), target)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Join(err, os.Remove(temp.Name())))
	}
	return nil
}

// CheckWritable finds out early whether [WriteAtomically] is likely to work.
func CheckWritable(path string) error {
	_, temp, err := createBeside(path)
	if err != nil {
		return err
	}
	return errors.Join(temp.Close(), os.Remove(temp.Name()))
}

func createBeside(path string) (target string, temp *os.File, err error) {
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	existing, statErr := os.Stat(target)
	if statErr == nil && !existing.Mode().IsRegular() {
		return "", nil, fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	name := filepath.Join(filepath.Dir(target), fmt.Sprintf(".elk-%016x.tmp", rand.Uint64()))
	if temp, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err // the temporary name would only confuse
		}
		return "", nil, fmt.Errorf("cannot write %s: %w", path, err)
	}
	if statErr == nil {
		_ = temp.Chmod(existing.Mode().Perm()) // not every file system has permissions
	}
	return target, temp, nil
}
