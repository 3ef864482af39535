package main

import (
	"fmt"

	"github.com/elkroster/elkroster/constraint"
	"github.com/elkroster/elkroster/internal/files"
	"github.com/elkroster/elkroster/internal/sample"
)

// loadInstance returns the sample ward for an empty path.
func loadInstance(path string) (*files.Instance, error) {
	if path != "" {
		return files.ReadInstance(path)
	}
	period, rules, err := sample.Ward()
	return &files.Instance{Name: sample.Name, Period: period, Rules: rules}, err
}

func loadObjective(path string, c console) (*files.Instance, *constraint.Objective, error) {
	inst, err := files.ReadInstance(path)
	if err != nil {
		return nil, nil, err
	}
	obj, err := constraint.New(inst.Period, inst.Rules...)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	c.warn(obj.Warnings())
	return inst, obj, nil
}
