// Package kittest catches the failures of a test kit, so that a test can read them.
package kittest

import (
	"flag"
	"fmt"
	"runtime"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/internal/testing/must"
	_ "github.com/elkroster/elkroster/internal/testing/seeded" // faults are found with a fixed seed
)

type recorder struct {
	testing.TB
	failure string
}

func (r *recorder) Logf(string, ...any)               {}
func (r *recorder) Log(...any)                        {}
func (r *recorder) Errorf(format string, args ...any) { r.failure += fmt.Sprintf(format, args...) }
func (r *recorder) Fatalf(format string, args ...any) { r.Errorf(format, args...); r.FailNow() }
func (r *recorder) Fatal(args ...any)                 { r.Fatalf("%s", fmt.Sprint(args...)) }
func (r *recorder) Failed() bool                      { return r.failure != "" }
func (r *recorder) Fail()                             {}
func (r *recorder) FailNow()                          { runtime.Goexit() }

// Failure returns what a check says when it fails, or "" if it passes.
func Failure(t *testing.T, check func(rapid.TB)) string {
	t.Helper()
	if testing.Short() {
		t.Skip("finding and shrinking faults is not short")
	}
	must.Do(flag.Set("rapid.nofailfile", "true"))
	must.Do(flag.Set("rapid.checks", "100"))
	r := &recorder{TB: t}
	var done sync.WaitGroup
	done.Go(func() { check(r) })
	done.Wait()
	return r.failure
}
