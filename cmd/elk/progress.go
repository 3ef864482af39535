package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/elkroster/elkroster/swap/search"
)

// statusLine is one line that is rewritten on a terminal, and elsewhere at most a new line a second.
type statusLine struct {
	w        io.Writer
	terminal bool
	shownAt  time.Time
	width    int
}

func newStatusLine(w io.Writer) statusLine {
	l := statusLine{w: w}
	if f, ok := w.(*os.File); ok {
		info, err := f.Stat()
		l.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	return l
}

// show reports whether it was time for the text.
func (l *statusLine) show(text string) bool {
	if since := time.Since(l.shownAt); since < 50*time.Millisecond || !l.terminal && since < time.Second {
		return false
	}
	if l.shownAt = time.Now(); l.terminal {
		l.width = max(l.width, len(text))
		fmt.Fprintf(l.w, "\r%-*s", l.width, text)
	} else {
		fmt.Fprintln(l.w, text)
	}
	return true
}

func (l *statusLine) clear() {
	if l.width > 0 {
		fmt.Fprintf(l.w, "\r%*s\r", l.width+len("^C"), "")
	}
}

// progressLine shows how a search stands.
type progressLine struct {
	statusLine
	shown *search.Progress
}

func (l *progressLine) update(p search.Progress) {
	if last := l.shown; last != nil && !l.terminal && p.Score == last.Score && p.LowerBound == last.LowerBound {
		return
	}
	text := fmt.Sprintf("%5.1f s  penalty %v", p.Elapsed.Seconds(), p.Score)
	if p.FoundBy != "" {
		text += " by " + p.FoundBy
	}
	if p.LowerBound > 0 {
		text += fmt.Sprintf("  bound %d", p.LowerBound)
	}
	if l.show(text + fmt.Sprintf("  %.1f M evaluations", float64(p.Evaluations)/1e6)) {
		l.shown = &p
	}
}

// progressBar shows how an experiment stands.
type progressBar struct {
	statusLine
	began        time.Time
	first, total int // runs that were done at the start, and all
}

func (b *progressBar) update(done, total int) {
	const width = 30
	if b.began.IsZero() {
		b.began, b.first, b.total = time.Now(), done, total
	}
	text := fmt.Sprintf("[%-*s] %d of %d runs", width, strings.Repeat("#", width*done/max(total, 1)), done, total)
	if done > b.first {
		left := time.Since(b.began) / time.Duration(done-b.first) * time.Duration(total-done)
		text += fmt.Sprintf(", about %v left", left.Round(time.Second))
	}
	b.show(text)
}
