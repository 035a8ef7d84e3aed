package patch_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"coldend/ui/internal/html"
	"coldend/ui/internal/html/patch"
)

// fake is an element. Like a browser's, it loses the focus when it is taken out or moved.
type fake struct {
	page       *page
	tag        string
	attrs      map[string]string
	properties map[string]any
	parent     *fake
	children   []*fake
}

type page struct {
	*patch.Tree
	root, focus *fake
	heard       map[string]bool
}

func newPage() *page {
	p := &page{heard: map[string]bool{}}
	p.root = &fake{page: p}
	p.Tree = patch.New(p, p.root)
	return p
}

func (p *page) Listen(eventType string) { p.heard[eventType] = true }

func (p *page) Create(n *html.Node, inSVG bool) patch.Element {
	tag := html.If(inSVG && n.Tag != "", "svg:") + n.Tag
	return &fake{page: p, tag: tag, attrs: map[string]string{"class": ""}, properties: map[string]any{"data": n.Text, "value": "", "checked": false}}
}

func (f *fake) SetProperty(name string, value any) { f.properties[name] = value }
func (f *fake) SetAttr(name, value string)         { f.attrs[name] = value }
func (f *fake) RemoveAttr(name string)             { delete(f.attrs, name) }

func (f *fake) Insert(child, before patch.Element) {
	child.Do("remove")
	at := len(f.children)
	if before != nil {
		at = slices.Index(f.children, before.(*fake))
	}
	f.children, child.(*fake).parent = slices.Insert(f.children, at, child.(*fake)), f
}

func (f *fake) Do(method string) {
	if method != "remove" || f.parent == nil {
		return
	}
	for above := f.page.focus; above != nil; above = above.parent {
		if above == f {
			f.page.focus = nil
		}
	}
	f.parent.children = slices.DeleteFunc(f.parent.children, func(child *fake) bool { return child == f })
	f.parent = nil
}

func (f *fake) mounted() *patch.Mounted {
	id, _ := f.properties[patch.IDProperty].(int)
	return f.page.Listeners[id]
}

// String gives all that a user could tell of an element, with the answers of its handlers.
func (f *fake) String() string {
	var answers html.Event
	if m := f.mounted(); m != nil {
		for _, handler := range m.Node.Handlers {
			if f.page.heard[handler.Type] {
				handler.Do(&answers)
			}
		}
	}
	value := html.If(f.attrs["type"] == "text", f.properties["value"])
	checked := html.If(f.attrs["type"] == "checkbox", f.properties["checked"])
	return fmt.Sprintf("<%s %v %q %v %v %s>%v", f.tag, f.attrs, f.properties["data"], value, checked, answers.Value, f.children)
}

func (f *fake) all() []*fake {
	found := []*fake{f}
	for _, child := range f.children {
		found = append(found, child.all()...)
	}
	return found
}

func randomNode(r *rand.Rand, depth int) *html.Node {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	switch r.IntN(8) {
	case 0:
		return &html.Node{Text: pick("", "a", "b")}
	case 1:
		return html.El("input", html.A("type", "text"), html.A("value", pick("", "1", "2")))
	case 2:
		return html.El("input", html.Key("tick"), html.A("type", "checkbox"), html.Flag("checked", r.IntN(2) == 0))
	}
	n := html.El(pick("div", "div.a", "p.a.b", "svg"), html.Key(pick("", "", "k", "l", "m")))
	for _, name := range []string{"id", "title", "style"} {
		n.Add(html.If(r.IntN(2) == 0, html.A(name, pick("", "x", "y"))))
	}
	for range r.IntN(3) {
		eventType, answer := pick("click", "keydown", "change"), strconv.Itoa(r.Int())
		n.Add(html.On(eventType, func(e *html.Event) { e.Value += eventType + answer }))
	}
	for range r.IntN(2*depth + 1) {
		n.Add(randomNode(r, depth-1))
	}
	return n
}

func TestPatchingEqualsDrawingAfresh(t *testing.T) {
	r, patched := rand.New(rand.NewPCG(1, 2)), newPage()
	shared := randomNode(r, 2)
	for round := range 1000 {
		view, fresh := html.El("main", randomNode(r, 3), html.If(r.IntN(3) > 0, shared), randomNode(r, 2)), newPage()
		patched.Show(view)
		fresh.Show(view)
		if got, want := patched.root.String(), fresh.root.String(); got != want {
			t.Fatalf("round %d:\n got %s\nwant %s", round, got, want)
		}
		present := slices.DeleteFunc(patched.root.all(), func(f *fake) bool { return f.mounted() == nil })
		if len(present) != len(patched.Listeners) {
			t.Fatalf("round %d: %d listeners for %d elements", round, len(patched.Listeners), len(present))
		}
	}
}

func TestAKeyedControlKeepsItsFocusAndWhatIsTyped(t *testing.T) {
	r, p := rand.New(rand.NewPCG(3, 4)), newPage()
	// Keyed rows come and go on both sides of the control, in their order, among rows with no key.
	show := func(value string) {
		list := html.El("form")
		for i := range 9 {
			switch {
			case i == 4:
				list.Add(html.El("input", html.Key("mine"), html.A("type", "text"), html.A("value", value),
					html.Num("title", r.IntN(3)), html.Change(func(string) {})))
			case r.IntN(2) == 0:
				list.Add(html.El("p", html.If(r.IntN(2) == 0, html.Key(strconv.Itoa(i)))))
			}
		}
		p.Show(list)
	}
	show("1")
	all := p.root.all()
	control := all[slices.IndexFunc(all, func(f *fake) bool { return f.tag == "input" })]
	p.focus, control.properties["value"] = control, "12"
	holds := func(when, want string) {
		t.Helper()
		if p.focus != control || control.properties["value"] != want {
			t.Fatalf("%s: the focus is on %v, and the control holds %q", when, p.focus, control.properties["value"])
		}
	}
	for range 500 {
		show("1")
		holds("while typing", "12")
	}
	control.mounted().Touched = true
	show("1")
	holds("after a change that the page refused", "1")
	show("7")
	holds("after the page's own change", "7")
}
