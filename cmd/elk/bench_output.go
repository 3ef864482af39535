package main

import (
	"errors"
	"flag"
	"io"
	"path/filepath"
	"strings"

	"github.com/elkroster/elkroster/elk/experiment"
	"github.com/elkroster/elkroster/internal/files"
)

// benchOutput is where an experiment's runs and summaries go.
type benchOutput struct {
	results   string
	summaries []string
}

var summaryWriters = map[string]func(*experiment.Summary, io.Writer) error{
	".md": (*experiment.Summary).WriteMarkdown, ".csv": (*experiment.Summary).WriteCSV, ".html": (*experiment.Summary).WriteHTML,
	".svg": (*experiment.Summary).WriteProfile,
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func (o *benchOutput) register(flags *flag.FlagSet) {
	flags.Func("o", "append runs to `FILE`.jsonl, and skip those it has; or write a summary as .md, .csv or .html, or a performance profile as .svg; may be repeated", func(path string) error {
		switch {
		case summaryWriters[extension(path)] != nil:
			o.summaries = append(o.summaries, path)
		case extension(path) != ".jsonl":
			return errors.New("the name does not end in .jsonl, .md, .csv, .html or .svg")
		case o.results != "":
			return errors.New("there can be only one .jsonl file")
		default:
			o.results = path
		}
		return nil
	})
}

// check runs before the experiment.
func (o *benchOutput) check(inputs []string) error {
	for _, path := range o.summaries {
		if err := files.CheckWritable(path, append([]string{o.results}, inputs...)...); err != nil {
			return err
		}
	}
	return nil
}

// deliver writes everything that it can, whatever fails.
func (o *benchOutput) deliver(s *experiment.Summary, c console) error {
	var errs []error
	for _, path := range o.summaries {
		errs = append(errs, files.WriteAtomically(path, func(w io.Writer) error { return summaryWriters[extension(path)](s, w) }))
	}
	return errors.Join(append(errs, s.WriteMarkdown(c.out))...)
}
