package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/elkroster/elkroster/swap/search"
)

// progressLine shows how a search stands: on a terminal in one line that is
// rewritten, and elsewhere in a line a second while it improves.
type progressLine struct {
	w        io.Writer
	terminal bool
	shown    *search.Progress
	width    int
}

func newProgressLine(w io.Writer) *progressLine {
	l := &progressLine{w: w}
	if f, ok := w.(*os.File); ok {
		info, err := f.Stat()
		l.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	return l
}

func (l *progressLine) update(p search.Progress) {
	if last := l.shown; last != nil {
		since, same := p.Elapsed-last.Elapsed, p.Score == last.Score && p.LowerBound == last.LowerBound
		if since < 50*time.Millisecond || !l.terminal && (since < time.Second || same) {
			return
		}
	}
	l.shown = &p
	text := fmt.Sprintf("%5.1f s  penalty %v", p.Elapsed.Seconds(), p.Score)
	if p.LowerBound > 0 {
		text += fmt.Sprintf("  bound %d", p.LowerBound)
	}
	text += fmt.Sprintf("  %.1f M evaluations", float64(p.Evaluations)/1e6)
	if !l.terminal {
		fmt.Fprintln(l.w, text)
		return
	}
	l.width = max(l.width, len(text))
	fmt.Fprintf(l.w, "\r%-*s", l.width, text)
}

func (l *progressLine) clear() {
	if l.width > 0 {
		fmt.Fprintf(l.w, "\r%*s\r", l.width+len("^C"), "")
	}
}
