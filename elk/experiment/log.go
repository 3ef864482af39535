package experiment

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
)

// runLog is a results file that is open for appending. Without a file it keeps nothing.
type runLog struct{ file *os.File }

// openLog also returns the file's records. It changes nothing in a file that it cannot read.
func openLog(path string) (*runLog, []Record, error) {
	if path == "" {
		return &runLog{}, nil, nil
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, nil, fmt.Errorf("cannot append to %s: it is not a regular file", path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, nil, err
	}
	if !lock(file) {
		return nil, nil, errors.Join(fmt.Errorf("cannot append to %s: another experiment is using it; wait for that, or use another file and join them later", path), file.Close())
	}
	var records []Record
	text, err := io.ReadAll(file)
	if bytes.HasPrefix(text, []byte{0xff, 0xfe}) || bytes.HasPrefix(text, []byte{0xfe, 0xff}) {
		err = fmt.Errorf("cannot append to %s: it is UTF-16; save it as UTF-8", path)
	}
	if err == nil {
		records, err = Read(bytes.NewReader(text))
	}
	if err == nil {
		err = endLine(file, text)
	}
	if err != nil {
		_ = file.Close() // the first error says more
		return nil, nil, inFile(path, err)
	}
	return &runLog{file}, records, nil
}

// endLine drops a half-written last line, and ends a whole one.
func endLine(file *os.File, text []byte) error {
	last := text[bytes.LastIndexByte(text, '\n')+1:]
	if len(last) == 0 {
		return nil
	}
	if first, rest := cutRecord(last); len(rest) == 0 && isCutOff(first) {
		return os.Truncate(file.Name(), int64(len(text)-len(last))) // Windows cannot truncate a file that is opened to append
	}
	_, err := file.WriteString("\n")
	return err
}

func (l *runLog) append(r Record) error {
	if l.file == nil {
		return nil
	}
	text, err := encodeLine(r)
	if err == nil {
		_, err = l.file.Write(text)
	}
	if err == nil {
		err = l.file.Sync()
	}
	return err
}

func (l *runLog) close() error {
	if l.file == nil {
		return nil
	}
	return l.file.Close()
}
