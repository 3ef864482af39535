package project

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/elkroster/elkroster/internal/testing/must"
)

func TestTheSolverNamesItsNumbers(t *testing.T) {
	files := token.NewFileSet()
	for path, text := range readAll(t, "elk/internal/*/*.go", "internal/solving/*/*.go") {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		ast.Inspect(must.Get(parser.ParseFile(files, path, text, 0)), func(n ast.Node) bool {
			if number, ok := n.(*ast.BasicLit); ok && number.Kind != token.STRING && !slices.Contains([]string{"0", "1", "2", "0.0", "1.0"}, number.Value) {
				t.Errorf("%v: %s has no name", files.Position(number.Pos()), number.Value)
			}
			declaration, ok := n.(*ast.GenDecl)
			return !ok || declaration.Tok != token.CONST
		})
	}
}
