package wardfile_test

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/jsonschema-go/jsonschema"
	"go.yaml.in/yaml/v3"
	"pgregory.net/rapid"

	"github.com/elkroster/elkroster/constraint/wardfile"
	"github.com/elkroster/elkroster/internal/sample"
	"github.com/elkroster/elkroster/internal/testing/must"
)

func schema() *jsonschema.Schema {
	var s jsonschema.Schema
	must.Do(json.Unmarshal([]byte(load("ward.schema.json")), &s))
	return &s
}

// asJSON returns a file as an editor sees it, but with the words that YAML would change kept as text.
func asJSON(text string) []byte {
	var root yaml.Node
	var quote func(n *yaml.Node, isKey bool)
	quote = func(n *yaml.Node, isKey bool) {
		if n.Tag != "!!merge" && n.Kind == yaml.ScalarNode && (isKey || n.Tag == "!!timestamp" || slices.Contains([]string{"null", "007", "1e3"}, n.Value)) {
			n.Tag = "!!str"
		}
		for i, child := range n.Content {
			quote(child, n.Kind == yaml.MappingNode && i%2 == 0)
		}
	}
	must.Do(yaml.Unmarshal([]byte(text), &root))
	quote(&root, false)
	var document any
	must.Do(root.Decode(&document))
	return must.Get(json.MarshalIndent(document, "", "\t"))
}

func TestTheSchemaHasTheReadersKeys(t *testing.T) {
	s := schema()
	s.Defs[""] = s
	for place, keys := range wardfile.Keys() {
		if diff := cmp.Diff(slices.Sorted(slices.Values(keys)), slices.Sorted(maps.Keys(s.Defs[place].Properties))); diff != "" {
			t.Errorf("%q (-reader +schema):\n%s", place, diff)
		}
	}
}

func TestTheSchemaAndTheReaderAgree(t *testing.T) {
	resolved := must.Get(schema().Resolve(nil))
	texts := []string{sample.File, load(everyKey), load("testdata/contracts.yaml"), load("../../examples/fullward/ward.yaml")}
	valid := len(texts)
	for _, slip := range [][2]string{
		{"version: 1", "version: 2"}, {"days: 28", "day: 28"}, {"days: 28", "days: 28\nend: 2027-03-28"}, {"07:00", "7h"}, {"11h", "11"}, {"weight: 30", "weight: -3"},
		{"hard: true", "hard: very"}, {"exactCover: 3, ", ""}, {"exactCover: 3", "exactCover: 3, maxHours: 3"}, {"2027-03-10", "10 March"}, {", shift: off", ""},
	} {
		texts = append(texts, strings.Replace(sample.File, slip[0], slip[1], 1))
	}
	for i, text := range texts {
		var document any
		must.Do(json.Unmarshal(asJSON(text), &document))
		if _, err := read(text); (err == nil) != (i < valid) || (resolved.Validate(document) == nil) != (i < valid) {
			t.Errorf("text %d: the reader says %v, and the schema %v", i, err, resolved.Validate(document))
		}
	}
}

// respell changes one place in a JSON document to another form, which the reader may or may not take.
func respell(t *rapid.T, document any) any {
	goesDeeper := rapid.IntRange(0, 5).Draw(t, "depth") > 0
	switch v := document.(type) {
	case map[string]any:
		if goesDeeper && len(v) > 0 {
			key := rapid.SampledFrom(slices.Sorted(maps.Keys(v))).Draw(t, "key")
			v[key] = respell(t, v[key])
		} else {
			v[rapid.SampledFrom(slices.Concat(wardfile.Keys()["rule"], wardfile.Keys()["shift"], []string{"days", "offMarks"})).Draw(t, "null key")] = nil
		}
		return v
	case []any:
		if len(v) == 0 {
			return v
		}
		i := rapid.IntRange(0, len(v)-1).Draw(t, "item")
		if goesDeeper {
			v[i] = respell(t, v[i])
			return v
		}
		return rapid.SampledFrom([]any{nil, v[i], append(v, nil), []any{}}).Draw(t, "list")
	}
	text := fmt.Sprint(document)
	return rapid.SampledFrom([]any{
		nil, []any{document}, text, strings.ToUpper(text), text + ":00", text + " pm", text + ".0", text + " 00:00:00", text + "ours", 0, 2.0000000000000004, "7:30", "22 March 2027", 20270323,
	}).Draw(t, "value")
}

func TestTheSchemaAcceptsWhatTheReaderDoes(t *testing.T) {
	resolved, original := must.Get(schema().Resolve(nil)), asJSON(load(everyKey))
	var accepted int
	rapid.Check(t, func(t *rapid.T) {
		var document any
		must.Do(json.Unmarshal(original, &document))
		text := must.Get(json.Marshal(respell(t, document)))
		if _, err := read(string(text)); err != nil {
			return
		}
		accepted++
		must.Do(json.Unmarshal(text, &document))
		if err := resolved.Validate(document); err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
	})
	if accepted == 0 && !testing.Short() {
		t.Error("the reader took none")
	}
	for _, name := range []string{"schema-one-value.yaml", "null-section.yaml", "null-switch.json", "seconds.json", "float-hours.json", "big-weight.yaml"} {
		var document any
		must.Do(json.Unmarshal(asJSON(strings.ReplaceAll(fault(name), ": null", ": ~")), &document))
		if err := resolved.Validate(document); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestEveryConstructorAndMethodHasASpelling(t *testing.T) {
	// These take Go's own values. A previous roster is written as previous days.
	onlyInGo := []string{"FromTerms", "PerRow", "PerDay", "PerRoster", "PerWindow", "StateMachine", "PreviousRoster", "PastBefore"}
	keys, manual := slices.Concat(wardfile.Keys()["rule"], wardfile.Keys()[""]), load("../../docs/ward-file.md")
	// A new key gets a new file, since those of a release never change.
	var used string
	for _, path := range must.Get(filepath.Glob("testdata/*.yaml")) {
		must.Get(wardfile.ReadFile(path))
		used += load(path)
	}
	used += load("sheets_test.go") // which has those that need other files
	var found int
	for _, path := range must.Get(filepath.Glob("../*.go")) {
		for _, declaration := range must.Get(parser.ParseFile(token.NewFileSet(), path, nil, 0)).Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if !ok || !f.Name.IsExported() || f.Type.Results == nil || types.ExprString(f.Type.Results.List[0].Type) != "Rule" || slices.Contains(onlyInGo, f.Name.Name) {
				continue
			}
			key := strings.ToLower(f.Name.Name[:1]) + f.Name.Name[1:]
			if found++; !slices.Contains(keys, key) || !strings.Contains(used, key+":") || !strings.Contains(manual, "`"+key) {
				t.Errorf("%s is not a key of the reader, of a test file and of its manual", key)
			}
		}
	}
	if found < 50 {
		t.Errorf("only %d were found", found)
	}
}
