package lists_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
	"coldend/internal/files/lists"
	"coldend/internal/files/table"
	"coldend/internal/problem"
)

const (
	products = "name,width_mm,length_mm,class,value,target\nTür,1070,2000,STANDARD,12.5,40\nShop front,1605,1070,utility,20.25,1200\n"
	orders   = "product,quantity\np2,1200\nP1,0\n"
)

var thesis = enginetest.Must(scenario.Preset("thesis-low-orders"))

type reader func([]byte, *scenario.Scenario, table.Options) ([]scenario.Product, table.Findings, error)

// outcome words what a list reads as, with its notes or its error.
func outcome(read reader, content string, options table.Options) string {
	products, file, err := read([]byte(content), thesis, options)
	if err != nil {
		return err.Error()
	}
	var out strings.Builder
	for _, p := range products {
		fmt.Fprintf(&out, "%s %dx%d %s", p.Name, p.Width, p.Length, p.Class)
		if p.Value != nil {
			fmt.Fprint(&out, " €", *p.Value)
		}
		if p.Target != nil {
			fmt.Fprint(&out, " #", *p.Target)
		}
		out.WriteString("; ")
	}
	return out.String() + "| " + strings.Join(file.Notes, " ")
}

func TestEveryFormReadsAsTheCleanFile(t *testing.T) {
	for _, c := range []struct {
		read        reader
		clean, want string
	}{
		{lists.Products, products, "Tür 1070x2000 standard €12.5 #40; Shop front 1605x1070 utility €20.25 #1200; |"},
		{lists.Orders, orders, "P1 1070x1070 standard #0; P2 1605x1070 standard #1200; P3 2140x1605 utility #320; "},
	} {
		for _, form := range filetest.Forms(c.clean) {
			if got := outcome(c.read, string(form.Data), table.Options{}); !strings.HasPrefix(got, c.want) {
				t.Errorf("%s: %s, want %s", form.Name, got, c.want)
			}
		}
	}
	if *thesis.Products[0].Target != 320 {
		t.Error("reading changed the scenario")
	}
}

func check(t *testing.T, read reader, cases map[string][]string) {
	t.Helper()
	for content, wants := range cases {
		got := outcome(read, content, table.Options{})
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("%.80q: %s, want %s", content, got, want)
			}
		}
	}
}

func TestProducts(t *testing.T) {
	const head = "name,width_mm,length_mm"
	many := head + "\n"
	for i := range scenario.MaxProducts + 1 {
		many += fmt.Sprintf("N%d,500,500\n", i)
	}
	check(t, lists.Products, map[string][]string{
		"Artikel;Breite;Höhe;Preis (€/m²);Menge\nA;1.000;2.000;6,50 €;1.200 Stk": {"A 1000x2000 standard €13 #1200;", "strictest"},
		"Ürün\tEn (cm)\tBoy (cm)\tAdet\nDuş\t107\t200\t5":                        {"Duş 1070x2000 standard #5;"},
		"Item,Size,Qty\n#1,48 x 96 1/2 in,3\nB,1070×1605,":                       {"#1 1219x2451 standard #3; B 1070x1605 standard;", "rounded", "without limit"},
		"Width in mm,Length in m\n1070,1.605":                                    {"1070×1605 1070x1605"},
		head + "\nP3,1070,1070":                                                  {"P3 1070x1070 utility; |"},
		head + "\n=1+1,500,500\n<script>,500,500":                                {"=1+1 500x500 standard; <script> 500x500"},
		head + ",qty\nA,500,500,2\nDoors\nA,500,500,3":                           {"A 500x500 standard #5;", `left out: "Doors"`, "Row 4 repeats"},
		head + ",value\nA,500,500,2\nB,500,500,":                                 {"some have none"},
		head + "\nA,500,500\nA,500,600":                                          {"A 500×500 500x500 standard; A 500×600 500x600"},
		head + "\nA,1.070,500":                                                   {"cannot be a product"},
		head + ",qty\nA,1,070,1605":                                              {"cannot be a product"},
		head + "\nP1":                                                            {"the cell is empty"},
		head + ",class\nA,500,500,utilty":                                        {`Did you mean "utility"`},
		head + ",value\nA,500,500,-1":                                            {"out of range"},
		head + ",qty\nA,500,500,2.5":                                             {"not a whole number"},
		head + ",qty\nA,500,500,20 mm":                                           {"not a number"},
		"name,size\nA,big":                                                       {"not a size"},
		head:                                                                     {"no rows"},
		many:                                                                     {"more than 500 products"},
	})
}

func TestOrders(t *testing.T) {
	check(t, lists.Orders, map[string][]string{
		"Order,Customer,Product,Qty\n1,A,P1,2\n2,B,P1,3": {"P1 1070x1070 standard #5;", `"P2", "P3", "P4", "P5"`},
		"product,qty\nP1,":          {"P1 1070x1070 standard;", "without limit"},
		"product,qty\nP1,\nP1,2":    {"only some give a quantity"},
		"product,qty\nP11,2":        {`there is no product "P11"`},
		"product,qty\nP1,1,200":     {"3 cells under 2 headings"},
		"product,qty\nP1,\"1,200\"": {"reads two ways"},
		"product,qty\n" + strings.Repeat("P1,1\n", lists.MaxRows+1): {"more than 100,000 rows"},
	})
}

func TestBareInchesAreAsked(t *testing.T) {
	const content = "name,width,height\nA,48,96\n"
	var q *table.Question
	if _, _, err := lists.Products([]byte(content), thesis, table.Options{}); !errors.As(err, &q) || q.Option != table.Unit {
		t.Fatalf("%v, want a question of the unit", err)
	}
	if got := outcome(lists.Products, content, table.Options{table.Unit: "in"}); !strings.HasPrefix(got, "A 1219x2438") {
		t.Error(got)
	}
}

// survives holds that what is read is within a scenario's limits.
func survives(t *testing.T, data []byte) {
	for _, read := range []reader{lists.Products, lists.Orders} {
		products, _, err := read(data, thesis, table.Options{})
		if err != nil && !problem.Is(err) {
			t.Fatalf("%q: %v does not blame the file", data, err)
		}
		if err == nil {
			s := thesis.Clone()
			s.Products, s.Bridges = products, [][]int{{0, scenario.MaxWidth}}
			s.Ribbon.Width, s.Ribbon.Trim, s.Ribbon.MinCut = scenario.MaxWidth, scenario.MaxWidth, 1
			if _, err := s.Rules(); err != nil {
				t.Fatalf("%q gave a bad scenario: %v", data, err)
			}
		}
	}
}

var samples = [][]byte{[]byte(products), []byte(orders), []byte("Item;Size;Price/m2;Qty\nP1;48 x 96 1/2\";6,5;1.200\n")}

func TestDamagedFiles(t *testing.T) {
	for _, data := range filetest.Mutants(500, samples...) {
		survives(t, data)
	}
}

func FuzzRead(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample)
	}
	f.Fuzz(survives)
}
