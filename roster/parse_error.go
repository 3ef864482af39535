package roster

import "fmt"

// ParseError is what every reader in this module returns for input that it
// cannot use.
type ParseError struct {
	// File is the input's name, if the reader knows it.
	File string
	// Line counts from 1. It is 0 if the fault lies on no one line.
	Line int
	// Err is the cause.
	Err error
}

// Error gives the place and the cause.
func (e *ParseError) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	case e.File != "":
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	case e.Line > 0:
		return fmt.Sprintf("line %d: %v", e.Line, e.Err)
	}
	return e.Err.Error()
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }
