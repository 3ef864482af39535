package engine

import (
	"context"
	"errors"
	"time"
)

// ErrStopped says that a state has passed over a check, because its search was over.
var ErrStopped = errors.New("the search was stopped")

// Reading the clock takes as long as a quick check. So while checks are quick, one reading
// serves several; it is repeated about every clockPeriod.
const (
	clockPeriod          = 50 * time.Microsecond
	mostChecksPerReading = 16
)

// watch tells when to stop calling checks, which are users' functions and may take any time.
type watch struct {
	ctx         context.Context
	readAt      time.Time
	every, left int // checks between two readings, and until the next
	err         error
}

// Watch makes the state call no check once ctx is done. From then on its scores mean nothing, and
// [State.Err] says so.
func (s *State) Watch(ctx context.Context) { s.watch = watch{ctx: ctx, readAt: time.Now(), every: 1} }

// Err returns [ErrStopped] or nil.
func (s *State) Err() error { return s.watch.err }

func (w *watch) admits() bool {
	w.left--
	if w.ctx == nil || w.err != nil || w.left > 0 {
		return w.err == nil
	}
	now := time.Now()
	if now.Sub(w.readAt) > clockPeriod {
		w.every = 1
	} else {
		w.every = min(2*w.every, mostChecksPerReading)
	}
	w.readAt, w.left = now, w.every
	if Expired(w.ctx, now) {
		w.err = ErrStopped
	}
	return w.err == nil
}

// Expired reports whether ctx is done or past its deadline. Its timer may fire late while every core is busy.
func Expired(ctx context.Context, now time.Time) bool {
	deadline, has := ctx.Deadline()
	return ctx.Err() != nil || has && !now.Before(deadline)
}
