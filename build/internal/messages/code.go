package messages

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// translator is a function that takes messages: which arguments they are, and where the
// values for {0}, {1}… begin. With no such values, as for Mark, that is -1.
type translator struct {
	messages []int
	values   int
	// counted says that the first argument is {0}.
	counted bool
}

var translators = map[string]translator{
	"coldend/internal/i18n.T":     {[]int{0}, 1, false},
	"coldend/internal/i18n.N":     {[]int{1, 2}, 3, true},
	"coldend/internal/i18n.Mark":  {[]int{0}, -1, false},
	"coldend/internal/i18n.Name":  {[]int{0}, -1, false},
	"coldend/internal/problem.At": {[]int{1}, 2, false},
}

// ofCode leaves out the command line, which speaks English only.
func ofCode(root fs.FS) ([]Message, error) {
	return collect(root, ".", []string{".go"}, func(file string, data []byte) ([]string, error) {
		top, _, _ := strings.Cut(file, "/")
		if !slices.Contains([]string{"engine", "internal", "ui"}, top) || strings.HasSuffix(file, "_test.go") || strings.HasPrefix(file, "internal/cli/") {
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
			texts = append(texts, found...)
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

func (s source) inCall(call *ast.CallExpr) (texts []string, err error) {
	var name string
	switch f := call.Fun.(type) {
	case *ast.Ident:
		name = s.prefixes[""] + "." + f.Name
	case *ast.SelectorExpr:
		if qualifier, ok := f.X.(*ast.Ident); ok {
			name = s.prefixes[qualifier.Name] + "." + f.Sel.Name
		}
	}
	t := translators[name]
	values := len(call.Args) - t.values
	if t.counted {
		values++
	}
	for _, i := range t.messages {
		if i >= len(call.Args) {
			break
		}
		// Any other argument is a message that was marked where it was written.
		message, constant := s.value(call.Args[i])
		if !constant {
			continue
		}
		if used := Placeholders(message); used != "" && t.values >= 0 && !call.Ellipsis.IsValid() && int(used[len(used)-2]-'0') >= values {
			return nil, fmt.Errorf("%q is given only %d values", message, values)
		}
		texts = append(texts, message)
	}
	return texts, nil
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
