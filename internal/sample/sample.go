// Package sample is the built-in ward: four weeks of a made-up medical ward with
// fourteen nurses on early, late and night shifts.
package sample

import (
	_ "embed"
	"strings"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/roster"
)

// File is the ward as a ward file.
//
//go:embed sample.yaml
var File string

// Ward returns the period and its rules.
func Ward() (*roster.Period, []constraint.Rule, error) {
	ward, err := wardfile.Read(strings.NewReader(File))
	if err != nil {
		return nil, nil, err
	}
	return ward.Period, ward.Rules, nil
}
