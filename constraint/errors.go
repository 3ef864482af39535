package constraint

import (
	"errors"
	"fmt"
	"runtime/debug"
)

// ErrOtherPeriod is the error for a roster that was not made with the objective's own [*roster.Period].
// [roster.Roster.CopyTo] carries one over.
var ErrOtherPeriod = errors.New("the roster is not one of the objective's period")

// RuleError says why a rule cannot be used.
type RuleError struct {
	// Rule is the rule's name.
	Rule string
	// Err is the cause. It is a [*PanicError] if the rule's own function panicked.
	Err error
}

// Error names the rule and the cause.
func (e *RuleError) Error() string { return fmt.Sprintf("rule %q: %v", e.Rule, e.Err) }

// Unwrap returns the cause.
func (e *RuleError) Unwrap() error { return e.Err }

// PanicError is a panic that was caught, since it may come from a goroutine that the caller cannot guard.
type PanicError struct {
	// Value is what was passed to panic.
	Value any
	// Stack is that of the goroutine, as [debug.Stack] formats it.
	Stack string
}

// Error gives the value and the stack.
func (e *PanicError) Error() string { return fmt.Sprintf("panic: %v\n\n%s", e.Value, e.Stack) }

// Unwrap returns the value if it is an error.
func (e *PanicError) Unwrap() error {
	err, _ := e.Value.(error)
	return err
}

// catch is deferred around a user's function.
func (l *ledger) catch() {
	if value := recover(); value != nil {
		l.panicked = true
		l.fail(&PanicError{value, string(debug.Stack())})
	}
}
