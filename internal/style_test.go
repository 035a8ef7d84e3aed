package internal_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// changesSomething reports whether a header's statement does more than declare, or fetch an error or an ok to test.
func changesSomething(header ast.Stmt) bool {
	assignment, assigns := header.(*ast.AssignStmt)
	if !assigns {
		return header != nil
	}
	last, _ := assignment.Lhs[len(assignment.Lhs)-1].(*ast.Ident)
	return assignment.Tok != token.DEFINE && (last == nil || !slices.Contains([]string{"err", "ok"}, last.Name))
}

func TestNoChangeHidesInAHeader(t *testing.T) {
	positions := token.NewFileSet()
	err := filepath.WalkDir("..", func(file string, d fs.DirEntry, err error) error {
		if err == nil && d.Name() == "node_modules" {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go") {
			return err
		}
		tree, err := parser.ParseFile(positions, file, nil, parser.SkipObjectResolution)
		for node := range ast.Preorder(tree) {
			var header ast.Stmt
			switch node := node.(type) {
			case *ast.IfStmt:
				header = node.Init
			case *ast.SwitchStmt:
				header = node.Init
			}
			if changesSomething(header) {
				t.Errorf("%s: give this statement a line of its own", positions.Position(header.Pos()))
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
