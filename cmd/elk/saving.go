package main

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/elkroster/elkroster/roster"
	"github.com/elkroster/elkroster/swap/search"
)

// savePeriod is how often a search saves its best roster, so that a kill loses little.
const savePeriod = 20 * time.Second

// keepSaving returns a search's Improved function. Each period it saves the latest roster that this was given, if that is
// new. No save is under way once stop has returned.
func keepSaving(period time.Duration, save func(*roster.Roster)) (improved func(*roster.Roster, search.Progress), stop func()) {
	var latest atomic.Pointer[roster.Roster]
	var saver sync.WaitGroup
	ticks, stopped := time.Tick(period), make(chan struct{})
	saver.Go(func() {
		for {
			select {
			case <-stopped:
				return
			case <-ticks:
				if r := latest.Swap(nil); r != nil {
					save(r)
				}
			}
		}
	})
	return func(r *roster.Roster, _ search.Progress) { latest.Store(r) }, func() { close(stopped); saver.Wait() }
}

// interruptible is done at a first interrupt, or when the terminal closes, so that results can be saved. A second
// interrupt ends the process. A second hangup does not, since a shell passes on the terminal's.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as nohup has it
		signals = append(signals, syscall.SIGHUP)
		signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(ctx, signals...)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
