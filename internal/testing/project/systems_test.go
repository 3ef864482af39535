package project

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/must"
	"github.com/elkroster/elkroster/internal/testing/seeded"
)

// listed is a package as go list has it.
type listed struct {
	ImportPath, Dir string
	GoFiles         []string
	ImportMap       map[string]string
	DepOnly         bool
}

type importer func(path string) (*types.Package, error)

func (i importer) Import(path string) (*types.Package, error) { return i(path) }

// Checking types takes seconds, where a build for each system takes a minute.
func TestTheCodeFitsOtherSystemsWithoutCgo(t *testing.T) {
	seeded.SkipLong(t)
	for _, target := range [][2]string{{"darwin", "arm64"}, {"windows", "amd64"}} {
		list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-json=ImportPath,Dir,GoFiles,ImportMap,DepOnly", "../../../...")
		list.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+target[0], "GOARCH="+target[1])
		files, checked := token.NewFileSet(), map[string]*types.Package{"unsafe": types.Unsafe}
		for packages := json.NewDecoder(bytes.NewReader(must.Get(list.Output()))); packages.More(); {
			var p listed
			must.Do(packages.Decode(&p))
			if checked[p.ImportPath] != nil {
				continue
			}
			var err error
			if checked[p.ImportPath], err = p.check(files, checked, target[1]); err != nil {
				t.Fatalf("%v: %v", target, err)
			}
		}
	}
}

func (p listed) check(files *token.FileSet, checked map[string]*types.Package, architecture string) (*types.Package, error) {
	var parsed []*ast.File
	for _, name := range p.GoFiles {
		parsed = append(parsed, must.Get(parser.ParseFile(files, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)))
	}
	config := types.Config{IgnoreFuncBodies: p.DepOnly, Sizes: types.SizesFor("gc", architecture)}
	config.Importer = importer(func(path string) (*types.Package, error) {
		if vendored, is := p.ImportMap[path]; is {
			path = vendored
		}
		return checked[path], nil
	})
	return config.Check(p.ImportPath, files, parsed, nil)
}
