package released_test

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// To freeze one more package as it is released, put its listing in testdata/api:
//
//	go test -C internal/released -api coldend/engine/NAME | grep -v '^ok' > internal/released/testdata/api/NAME.txt
var printAPI = flag.String("api", "", "print the listing of this `package`, and run no test")

func TestMain(m *testing.M) {
	if flag.Parse(); *printAPI == "" {
		m.Run()
		return
	}
	listing, err := listAPI(*printAPI)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Println(strings.Join(listing, "\n"))
}

func TestExportedAPIOnlyGrows(t *testing.T) {
	for name, path := range files(t, "api", ".txt") {
		t.Run(name, func(t *testing.T) {
			released := lines(t, path)
			now, err := listAPI(strings.TrimPrefix(released[0], "package "))
			if err != nil {
				t.Fatal(err)
			}
			checkKept(t, released, now)
		})
	}
}

// listAPI returns a line for each thing about a package that a program can depend on. The first names the package.
func listAPI(path string) ([]string, error) {
	cmd := exec.Command("go", "list", "-export", "-f", "{{.Dir}}\n{{.Export}}", path)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list %s: %w", path, err)
	}
	dir, export, _ := strings.Cut(strings.TrimSpace(string(out)), "\n")
	if _, err := os.ReadDir(dir); err != nil { // so that go test's cache sees a change in code that nothing links
		return nil, err
	}
	pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", func(string) (io.ReadCloser, error) { return os.Open(export) }).Import(path)
	if err != nil {
		return nil, err
	}
	l := &lister{pkg: pkg, lines: []string{"package " + path}}
	for _, name := range pkg.Scope().Names() {
		if token.IsExported(name) {
			l.object(pkg.Scope().Lookup(name))
		}
	}
	return l.lines, nil
}

type lister struct {
	pkg   *types.Package
	lines []string
}

func (l *lister) add(format string, values ...any) {
	l.lines = append(l.lines, fmt.Sprintf(format, values...))
}

func (l *lister) object(object types.Object) {
	switch name, typ := object.Name(), object.Type(); object := object.(type) {
	case *types.Const:
		l.add("const %s %s", name, l.spell(typ))
		l.add("const %s = %s", name, object.Val().ExactString())
	case *types.Var:
		l.add("var %s %s", name, l.spell(typ))
	case *types.Func:
		l.add("func %s%s", name, l.signature(object.Signature()))
	case *types.TypeName:
		if object.IsAlias() {
			l.add("type %s = %s", name, l.spell(types.Unalias(typ)))
		}
		if named, ok := typ.(*types.Named); ok {
			name += l.typeParameters(named.TypeParams())
		}
		l.members(name, typ)
	}
}

func (l *lister) members(name string, typ types.Type) {
	switch under := typ.Underlying().(type) {
	case *types.Struct:
		l.add("type %s struct", name)
		if types.Comparable(typ) {
			l.add("type %s is comparable", name)
		}
		l.fields(name, under)
	case *types.Interface:
		// One more method would break the programs that implement it, if any can.
		var methods []string
		for method := range under.Methods() {
			methods = append(methods, method.Name())
		}
		if slices.ContainsFunc(methods, func(name string) bool { return !token.IsExported(name) }) {
			l.add("type %s interface", name)
		} else {
			l.add("type %s interface { %s }", name, strings.Join(methods, ", "))
		}
	default:
		l.add("type %s %s", name, l.spell(under))
	}
	l.methods(name, typ)
	l.methods("*"+name, types.NewPointer(typ))
}

func (l *lister) fields(owner string, s *types.Struct) {
	for i := range s.NumFields() {
		field := s.Field(i)
		if field.Exported() {
			l.add("field %s.%s %s", owner, field.Name(), l.spell(field.Type()))
		}
		if inner, ok := field.Type().Underlying().(*types.Struct); ok && field.Embedded() {
			l.fields(owner, inner)
		}
	}
}

func (l *lister) methods(receiver string, typ types.Type) {
	for method := range types.NewMethodSet(typ).Methods() {
		if f := method.Obj().(*types.Func); f.Exported() {
			l.add("method (%s) %s%s", receiver, f.Name(), l.signature(f.Signature()))
		}
	}
}

// spell writes a type without the names of parameters, which are free to change.
func (l *lister) spell(typ types.Type) string {
	switch typ := typ.(type) {
	case *types.Signature:
		return "func" + l.signature(typ)
	case *types.Slice:
		return "[]" + l.spell(typ.Elem())
	case *types.Map:
		return "map[" + l.spell(typ.Key()) + "]" + l.spell(typ.Elem())
	}
	return types.TypeString(typ, types.RelativeTo(l.pkg))
}

func (l *lister) signature(s *types.Signature) string {
	list := func(tuple *types.Tuple, variadic bool) string {
		var spelt []string
		for v := range tuple.Variables() {
			spelt = append(spelt, l.spell(v.Type()))
		}
		if last := len(spelt) - 1; variadic {
			spelt[last] = "..." + strings.TrimPrefix(spelt[last], "[]")
		}
		return "(" + strings.Join(spelt, ", ") + ")"
	}
	return strings.TrimSuffix(l.typeParameters(s.TypeParams())+list(s.Params(), s.Variadic())+" "+list(s.Results(), false), " ()")
}

func (l *lister) typeParameters(list *types.TypeParamList) string {
	var spelt []string
	for p := range list.TypeParams() {
		spelt = append(spelt, p.Obj().Name()+" "+l.spell(p.Constraint()))
	}
	if spelt == nil {
		return ""
	}
	return "[" + strings.Join(spelt, ", ") + "]"
}
