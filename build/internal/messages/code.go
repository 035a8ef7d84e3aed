package messages

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// translator is a function that takes a message: which argument it is, and where the values for {0}, {1}… begin.
// With no such values, as for Mark, that is -1.
type translator struct {
	message, values int
	// counted says that the first argument is {0}, and the singular stands before the message.
	counted, hasMaterial bool
}

var translators = map[string]translator{
	"coldend/internal/i18n.T":     {message: 0, values: 1},
	"coldend/internal/i18n.N":     {message: 2, values: 3, counted: true},
	"coldend/internal/i18n.Mark":  {message: 0, values: -1},
	"coldend/internal/i18n.Name":  {message: 0, values: -1},
	"coldend/internal/problem.At": {message: 1, values: 2},
	"coldend/internal/problem.Of": {message: 2, values: 3, hasMaterial: true},
	"method.T":                    {message: 0, values: 1, hasMaterial: true},
	"method.N":                    {message: 2, values: 3, counted: true, hasMaterial: true},
}

// OfCode returns the messages of the Go sources, as often as they stand there.
func OfCode(root fs.FS) ([]Message, error) {
	return collect(root, ".", []string{".go"}, func(file string, data []byte) ([]string, error) {
		top, _, _ := strings.Cut(file, "/")
		if !slices.Contains([]string{"engine", "internal", "ui"}, top) || strings.HasSuffix(file, "_test.go") {
			return nil, nil
		}
		return inSource(file, data)
	})
}

type source struct {
	// prefixes maps an import's name to its path, and "" to the file's own package.
	prefixes  map[string]string
	constants map[string]ast.Expr
}

func inSource(file string, data []byte) (texts []string, err error) {
	positions := token.NewFileSet()
	tree, err := parser.ParseFile(positions, file, data, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	s := source{map[string]string{"": "coldend/" + path.Dir(file)}, map[string]ast.Expr{}}
	for _, spec := range tree.Imports {
		imported := strings.Trim(spec.Path.Value, `"`)
		name := path.Base(imported)
		if spec.Name != nil {
			name = spec.Name.Name
		}
		s.prefixes[name] = imported
	}
	for _, declaration := range tree.Decls {
		s.noteConstants(declaration)
	}
	for node := range ast.Preorder(tree) {
		s.noteConstants(node)
		if call, ok := node.(*ast.CallExpr); ok {
			found, err := s.inCall(call)
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", positions.Position(call.Pos()).Line, err)
			}
			texts = append(texts, found)
		}
	}
	return texts, nil
}

func (s source) noteConstants(node ast.Node) {
	if group, ok := node.(*ast.GenDecl); ok && group.Tok == token.CONST {
		for _, spec := range group.Specs {
			for i, value := range spec.(*ast.ValueSpec).Values {
				s.constants[spec.(*ast.ValueSpec).Names[i].Name] = value
			}
		}
	}
}

// inCall returns the message of a call, or "" if it has none.
func (s source) inCall(call *ast.CallExpr) (string, error) {
	var name string
	switch f := call.Fun.(type) {
	case *ast.Ident:
		name = s.prefixes[""] + "." + f.Name
	case *ast.SelectorExpr:
		name = cmp.Or(s.prefixes[types.ExprString(f.X)], "method") + "." + f.Sel.Name
	}
	t, translates := translators[name]
	if !translates || t.message >= len(call.Args) {
		return "", nil
	}
	// What is not constant is a message that was marked where it was written.
	message, constant := s.value(call.Args[t.message])
	values := len(call.Args) - t.values
	if t.counted {
		one, _ := s.value(call.Args[t.message-1])
		message, values = message+singular+one, values+1
	}
	switch used := Placeholders(message); {
	case !constant:
		return "", nil
	case used != "" && t.values >= 0 && !call.Ellipsis.IsValid() && int(used[len(used)-2]-'0') >= values:
		return "", fmt.Errorf("%q is given only %d values", message, values)
	case Terms(message) != nil && !t.hasMaterial:
		return "", fmt.Errorf("%q has a term, so it must be worded by a material", message)
	}
	return message, nil
}

// value returns the text of a literal, of a constant of the same file, or of a sum of them.
func (s source) value(e ast.Expr) (string, bool) {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(e.Value)
		return text, err == nil && e.Kind == token.STRING
	case *ast.Ident:
		return s.value(s.constants[e.Name])
	case *ast.BinaryExpr:
		left, known := s.value(e.X)
		right, alsoKnown := s.value(e.Y)
		return left + right, known && alsoKnown
	}
	return "", false
}
