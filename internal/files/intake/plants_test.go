package intake_test

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
	"coldend/internal/files/intake"
	"coldend/internal/files/table"
	"coldend/internal/problem"
	"coldend/internal/wheels"
)

func file(name string) string { return string(enginetest.Must(os.ReadFile("testdata/" + name))) }

var (
	europe  = enginetest.Must(scenario.Read("", []byte(file("line.json"))))
	jumbos  = enginetest.Must(scenario.Preset("jumbo-and-split"))
	america = func() *scenario.Scenario {
		s := europe.Clone()
		s.Ribbon.Width = 3302 // 130 in
		return s
	}()
)

// outcome words a reading: its fault, its products or its defects. A question becomes every
// choice with what comes of it, and none of those may be a refusal or a line that cannot run.
func outcome(t *testing.T, content string, s *scenario.Scenario, options table.Options) string {
	t.Helper()
	r := intake.Read([]byte(content), "", s, options)
	if r.Problem != nil {
		return "! " + r.Problem.Error()
	}
	follow := func(q *table.Question) string {
		var branches []string
		for _, choice := range q.Choices {
			next := maps.Collect(maps.All(options))
			next[choice.Option] = choice.Value
			result := outcome(t, content, s, next)
			if strings.HasPrefix(result, "!") {
				t.Errorf("%s=%s is offered, and gives %s", choice.Option, choice.Value, result)
			}
			result, _, _ = strings.Cut(result, " | ")
			branches = append(branches, fmt.Sprintf("%s=%s: %s", choice.Option, choice.Value, result))
		}
		return "{" + strings.Join(branches, " / ") + "}"
	}
	if r.Question != nil {
		return follow(r.Question) + " | " + r.Question.Error()
	}
	var items []string
	for _, d := range r.Defects {
		items = append(items, fmt.Sprint(d.X, ",", d.Y))
	}
	if r.Scenario != nil {
		for _, p := range r.Scenario.Products {
			item := fmt.Sprintf("%s %dx%d", p.Name, p.Width, p.Length)
			if r.Kind == intake.Orders {
				item = p.Name
			} else if p.Value != nil {
				item += fmt.Sprint(" €", *p.Value)
			}
			if p.Target != nil {
				item += fmt.Sprint(" #", *p.Target)
			}
			if r.Kind == intake.Products && s == jumbos {
				item += " " + p.Class
			}
			if r.Kind == intake.Products || p.Target != nil {
				items = append(items, item)
			}
		}
		fitted := r.Scenario.Clone()
		fitted.Bridges = enginetest.Must(wheels.Suggest(fitted, wheels.Usual))
		if _, err := fitted.Rules(); err != nil {
			return "! " + err.Error()
		}
	}
	notes := r.Notes
	for _, hint := range r.Hints {
		notes = append(notes, hint.Error()+follow(hint))
	}
	return strings.Join(items, "; ") + " | " + strings.Join(notes, " ")
}

// example is a file, and what it reads as. After " | " in want comes a part of its notes or its question.
type example struct{ content, want string }

func check(t *testing.T, s *scenario.Scenario, examples ...example) {
	t.Helper()
	for _, e := range examples {
		got := strings.ReplaceAll(outcome(t, e.content, s, nil), "\u00a0", " ")
		reading, notes, _ := strings.Cut(got, " | ")
		want, note, _ := strings.Cut(e.want, " | ")
		fault, refused := strings.CutPrefix(want, "! ")
		if refused && (got[0] != '!' || !strings.Contains(got, fault)) || !refused && (reading != want || !strings.Contains(notes, note)) {
			t.Errorf("%.110q\n got %s\nwant %s", e.content, got, e.want)
		}
	}
}

// book writes rows as a workbook. Each edit merges a block such as "A2:A3", or formats one as in "B2:C2 0.0".
func book(rows string, edits ...string) string {
	return string(filetest.Workbook(func(f *excelize.File) {
		for _, edit := range edits {
			block, format, formatted := strings.Cut(edit, " ")
			from, to, _ := strings.Cut(block, ":")
			if !formatted {
				enginetest.Must(0, f.MergeCell("S", from, to))
				continue
			}
			style := &excelize.Style{CustomNumFmt: &format}
			enginetest.Must(0, f.SetCellStyle("S", from, to, enginetest.Must(f.NewStyle(style))))
		}
	}, filetest.Sheet{Name: "S", Rows: filetest.Rows(rows)}))
}

const (
	head     = "Product,Width,Length,Qty\n"
	twoSizes = "Jumbo 3210x6000 #20; Long 3210x5100 #30"
	one      = "A 3210x2250 #5"
)

// whichSplit is the question that an order for "Split" raises, as the line has four.
func whichSplit(jumbo, split int) string {
	var branches []string
	for _, name := range []string{"Split 2550", "Split 2250", "Split 2000", "Half split"} {
		branches = append(branches, fmt.Sprintf("rename=Split=%s: Jumbo #%d; %[1]s #%[3]d", name, jumbo, split))
	}
	return "{" + strings.Join(branches, " / ") + "}"
}

func TestUnitsStatedAnywhere(t *testing.T) {
	check(t, europe,
		example{file("unit-column.csv"), twoSizes},
		example{file("unit-in-title.csv"), twoSizes + " | taken from a title"},
		example{file("unit-in-number-format.xlsx"), "A 3210x6000 #40; B 3210x5100 #30"},
		example{file("approx-size.csv"), "A 1605x2250 #5"},
		example{file("bare-inches.csv"), "{unit=cm: A 960x1300 #5; B 720x840 #2; C 960x2040 #2 / unit=in: A 2438x3302 #5; B 1829x2134 #2; C 2438x5182 #2}"},
		example{head + "Jumbo,321,600,20\nLong,321,510,30", "{unit=cm: " + twoSizes + " / unit=mm: Jumbo 321x600 #20; Long 321x510 #30}"},
		example{head + "A,3.21,2.25,5", "{unit=m: " + one + " / unit=ft: A 978x686 #5}"},
		example{"Artikel;Einheit;Breite;Länge;Menge\nJumbo;m;3,21;6;20\nLong;mm;3210;5100;30", twoSizes},
		example{"Product,Width,Unit,Length,Unit,Qty,UoM\nA,3210,mm,2.25,m,5,pcs", one},
		example{"Product,Width,Length,Units,Qty\nA,321,225,cm,5", one},
		example{"Product,Width,Length,Qty,Shift\nA,3210,2250,5,M", one + ` | "Shift" was not read`},
		example{"Product,Width,Length,Qty,Unit\nA,3210,2250,5,pcs\nB,3210,2250,5,rods", `! "rods" is not a known unit`},
		example{"Product,Width (m),Length,Qty\nA,3.21,2.25,5", "{unit=m: " + one + " / unit=ft: A 3210x686 #5}"},
		example{"Unit:,cm\n" + head + "A,321,225,5", one},
		example{"单位：厘米\n品名,宽,长,数量\nA,321,225,5", one},
		example{"Alle Maße in m; Dicke in mm\n" + head + "A,3.21,2.25,5", one},
		example{head + "A,321,225,5\nAll dimensions are in centimetres", one},
		example{"4 mm clear made in Turkey\nSpeed (m/min),11\n" + head + "A,3210,2250,5", one + " | millimetres were taken"},
		example{"Produit;Largeur en cm;Longueur en cm;Qté\nA;321;225;5", one},
		example{head + "A,ca. 321 cm,2250 ±2,approx. 5", one},
		example{book(head+"A,3.21,2250,5", `B2:B2 0.00\ \m`, `C2:C2 0.00," m"`), one},
		example{book(head+"A,96,100,5", `B2:C2 # ?/?\"`), "A 2438x2540 #5"},
	)
}

func TestInchesThatFitExactly(t *testing.T) {
	check(t, america,
		example{file("inch-quarters.csv"), "Quarter 825x1219 | rounded down"},
		example{"Name,Size\nA,97.5 x 48 in\nB,32.5 x 48 in", "A 2476x1219; B 825x1219"},
		example{"Name,Size\nEighth,16 1/4 x 48 in\nOdd,48 1/4 x 90 in", "Eighth 412x1219; Odd 1226x2286"},
	)
}

func TestSizesWrittenLengthFirst(t *testing.T) {
	check(t, europe,
		example{file("splits-length-first.csv"), "{sides=turned: DLF 2250 3210x2250 #200; DLF 2550 3210x2550 #150; DLF 2000 3210x2000 #150 / " +
			"sides=as-written: DLF 2250 2250x3210 #200; DLF 2550 2550x3210 #150; DLF 2000 2000x3210 #150}"},
		example{file("four-products.csv"), "Jumbo 3210x6000 #150; DLF 2250 3210x2250 #200; DLF 2550 3210x2550 #150; DLF 2000 3210x2000 #150"},
		example{head + "Jumbo,6000,3210,20\nLong,5100,3210,30", "{sides=turned: " + twoSizes + "}"},
		example{"Item,Size,Qty\nJumbo,6000x3210,20\nLong,3210x5100,30", "{sides=best: " + twoSizes + "}"},
		example{"Item,Size (L x W),Qty\nA,2250x3210,5", one},
		example{"Item,Size\nA,2250x1605\nB,2550x1605", "{sides=turned: A 1605x2250; B 1605x2550 / sides=as-written: A 2250x1605; B 2550x1605}"},
		example{"name,width_mm,length_mm\nA,2250,3210", "A 2250x3210"},
		example{file("size-with-thickness.csv"), one + " | taken for its thickness"},
		example{"Item,Size,Qty\nA,4mm*3210*2250,5", one},
		example{"Item,Size,Qty\nA,3210x2250x1200,5", "! is not a size"},
	)
}

func TestRowsThatDiffer(t *testing.T) {
	check(t, europe,
		example{file("mixed-thickness.csv"), "{only=thickness=4: Float 3210x2250 #100 / only=thickness=6: Float 3210x2250 #50 / " +
			"only=thickness=10: Float 3210x2250 #20 / only=thickness=all: {only=colour=Clear: Float 4 3210x2250 #100; Float 6 3210x2250 #50 / " +
			"only=colour=Bronze: Float 3210x2250 #20 / only=colour=all: Float 4 3210x2250 #100; Float 6 3210x2250 #50; Float 10 3210x2250 #20}}"},
		example{"Artikel;Dicke;Breite;Länge;Menge\nA;4;3210;2250;2\nA;;3210;2250;2\nA;4,0 mm;3210;2250;1", one},
		example{"Product,Width,Length,Qty,Coating\nA,3210,2250,5,\nA,3210,2250,7,Low-E",
			"{only=coating=none: " + one + " / only=coating=Low-E: A 3210x2250 #7 / only=coating=all: " + one + "; A low-e 3210x2250 #7}"},
		example{"Product,Width,Length,Qty,Xyz\nA,3210,2250,2,4\nA,3210,2250,3,6", one + ` | added up differ in "Xyz"`},
		example{head + "Float 4mm,3210,2250,2\nFloat 6mm,3210,2250,3",
			"Float 4mm 3210x2250 #2; Float 6mm 3210x2250 #3 | {only=thickness=4 mm: Float 4mm 3210x2250 #2 /"},
		example{"Item,Size,Qty\nA,3210x2250x4,2\nA,3210x2250x6,3", `A 4 3210x2250 #2; A 6 3210x2250 #3 | differ in "Thickness"`},
		example{file("disabled-row.csv"), `Door 1605x2250 #4 | Row 3 was left out, as its "Enabled" is "false".{only=status=all: Door 1605x2250 #4; Spare`},
		example{"Product,Width,Length,Qty,Status\nA,3210,2250,5,Open\nB,3210,2000,9,Cancelled\nC,3210,2000,9,shipped", one + " | Row 4 was left out"},
		example{"Product,Width,Length,Qty,Storniert\nA,3210,2250,5,\nB,3210,2000,9,x", one},
		example{"Product,Width,Length,Qty,Active\nA,3210,2250,5,0", "{only=status=all: " + one + "}"},
		example{file("same-name.csv"), "Clear float 3210×2250 3210x2250 #100; Clear float 3210×2550 3210x2550 #50; Clear float 3210×6000 3210x6000 #20"},
		example{"x_mm,y_mm,Line\n1,2,L1\n3,4,L2", "{only=line=L1: 1,2 / only=line=L2: 3,4 / only=line=all: 1,2; 3,4}"},
		example{"x_mm,y_mm,Valid\n1,2,yes\n3,4,no", "1,2"},
	)
}

func TestTotalsBesidePrices(t *testing.T) {
	const priced = "Split 3210x2250 €39 #10; Jumbo 3210x6000 €115 #100"
	list := func(headings, split, jumbo string) string {
		return "Product,Width,Length,Qty," + headings + "\nSplit,3210,2250,10," + split + "\nJumbo,3210,6000,100," + jumbo
	}
	const asPieces = " / column=value=$E: Split 3210x2250 €390 #10; Jumbo 3210x6000 €11500 #100"
	const unpriced = " / column=value=none: Split 3210x2250 #10; Jumbo 3210x6000 #100}"
	check(t, europe,
		example{file("line-total-value.csv"), priced},
		example{list("Wert,Einzelpreis", "390,39", "11500,115"), priced},
		example{list("Amount (EUR)", "390", "11500"), priced + " | divided by the pieces"},
		example{list("Value", "39", "115"), priced},
		example{list("Value", "390", "11500"), "{column=total-value=$E: " + priced + asPieces + unpriced},
		example{list("Price", "390", "11500"), "{column=total-value=$E: " + priced + asPieces + unpriced},
		example{list("Price", "6", "6"), "{column=value-per-m2=$E: Split 3210x2250 €43.335 #10; Jumbo 3210x6000 €115.56 #100 / " +
			"column=value=$E: Split 3210x2250 €6 #10; Jumbo 3210x6000 €6 #100" + unpriced},
		example{list("Preis €/qm,Gesamt", "6,433", "6,11556"), "Split 3210x2250 €43.335 #10; Jumbo 3210x6000 €115.56 #100"},
		example{list("Price,Price unit", "6,m2", "115,pcs"), "Split 3210x2250 €43.335 #10; Jumbo 3210x6000 €115 #100"},
		example{list("Price (€/t),Thickness", "600,4", "600,4"), "Split 3210x2250 €43.335 #10; Jumbo 3210x6000 €115.56 #100"},
		example{"Product,Width,Length,Amount\nA,3210,2250,5", "{column=target=$D: " + one + " / column=total-value=none: A 3210x2250}"},
	)
}

func TestMergedCellsAndHeadings(t *testing.T) {
	check(t, europe,
		example{file("group-headings.xlsx"), `A 3210x6000 #40; B 3210x2250 #4 | The first is "4 mm clear"`},
		example{file("two-row-header.xlsx"), "Jumbo 3210x6000 #40; Split 3210x2250 #300"},
		example{"Product,Size (cm),,Qty\n,Width,Length,\nA,321,225,5", one},
		example{",Dimensions (m),,Order,\nProduct,Width,Length,Qty,Date\nA,3.21,2.25,5,May", one},
		example{"Product,Width,Length,Qty,Price,\n,cm,cm,pcs,per m²,total\nA,321,225,5,2,72", "A 3210x2250 €14.445 #5"},
		example{book(head+"Clear 4 mm,,,\nA,3210,2250,5\nTotal clear,,,5", "A2:D2"), one},
		example{"Product,Width,Length,Qty,Qty\n,,,shipped,ordered\nA,3210,2250,2,5", one},
		example{head + "Clear\nA,3210,2250,2\nBronze\nA,3210,2250,3", one + " | differ in \"the heading above them"},
		example{head + "Thickness:,4 mm\nA,3210,2250,5\nZwischensumme 4 mm,,,5\n,,,5", one},
		example{head + "Total Vision,3210,2250,5", "Total Vision 3210x2250 #5"},
		example{book(head+"Jumbo,3210,6000,20\nLong,,5100,30", "B2:B3"), twoSizes},
		example{book("Product,Width,Length,Qty,Notes\nA,3210,2250,5,a\n,,,,b", "A2:A3", "B2:B3", "C2:C3", "D2:D3"), one},
		example{book(head+"A,3210,6000,20\nB,3210,5100,", "D2:D3"), "! one quantity is merged"},
	)
	check(t, jumbos,
		example{file("merged-class.xlsx"), "A 3210x6000 #40 jumbo; B 3210x5100 #30 jumbo; C 3210x4500 #30 jumbo"},
		example{file("merged-orders.xlsx"), whichSplit(70, 55)},
		example{"Product,Week,Qty\nJumbo,1,40\n,2,30", "! the cell is empty"},
		example{"Product,Qty\nJumbo,40\nJumbo Total,40\nHalf split,30\n,70", "Jumbo #40; Half split #30"},
	)
}

func TestHeadings(t *testing.T) {
	check(t, europe,
		example{file("unknown-headings.csv"), "A 3210x2250 €39.5 #12"},
		example{file("chinese-size.csv"), "白玻 2440x3660 #100; 超白 2134x3300 #50"},
		example{file("item-suffix-headings.csv"), "0 800x1500; 1 1600x900"},
		example{"Omschrijving;Breedte;Lengte;Aantal\nA;3210;2250;5", one},
		example{"품명,가로,세로,수량\nA,3210,2250,5", one},
		example{"Item,Breite / Width,Glass length [mm],No. of sheets\nA,3210,2250,5", one},
		example{"No.,Item,Xyz,Weight,Qty\n1,Z,3210x2250,700,5", "{column=size=$C: Z 3210x2250 #5}"},
		example{"Item,Xyz,Length,Remark,Qty\nZ,3210,2250,rush,5", "{column=width=$B: Z 3210x2250 #5}"},
		example{"Item,Xyz,Length\nA,3210,2250\nB,wide,2000", `! row 3, column "Xyz"`},
		example{"x,y" + strings.Repeat(",c", 1100) + "\n1,2", "! 1,024 columns"},
	)
	check(t, jumbos, example{file("customer-name-orders.csv"), whichSplit(100, 50)})
}

func TestQuantitiesThatAreNotPieces(t *testing.T) {
	check(t, jumbos,
		example{file("orders-in-m2.csv"), "Jumbo #100 | 1,926 m² is 100 pieces"},
		example{"Product,Qty,UoM\nJumbo,1926,M2\nHalf split,7,pcs", "Jumbo #100; Half split #7"},
		example{"Product,Qty\nJumbo,1000 m2", "Jumbo #52"},
		example{"Product,Order qty (sq ft)\nJumbo,20731", "Jumbo #100"},
		example{"Product,Area m²\nJumbo,1926", "{column=target=$B: Jumbo #100}"},
		example{book("Product,Qty\nJumbo,1926", `B2:B2 0" m²"`), "Jumbo #100"},
		example{"Product,Thickness,Tonnes\nJumbo,4,19.26", "Jumbo #100"},
		example{"Orders of 4 mm float\nProduct,Qty (kg)\nJumbo,19260", "Jumbo #100"},
		example{"Product,Qty (t)\nJumbo,19.26", "{order-thickness=3 mm: Jumbo #134 / order-thickness=4 mm: Jumbo #100 / order-thickness=5 mm: Jumbo #80 / " +
			"order-thickness=6 mm: Jumbo #67 / order-thickness=8 mm: Jumbo #50 / order-thickness=10 mm: Jumbo #40}"},
		example{"Product,Packs,Sheets per pack\nJumbo,4,25", "Jumbo #100"},
		example{"Material,Quantity (㎡)\nJumbo,1926", "Jumbo #100"},
		example{"Product,Quantity (lbs)\nJumbo,1926", "! none of the headings"},
		example{"Product,Packs\nJumbo,4", "! how many pieces a pack holds"},
	)
}

func TestFormulasAndDates(t *testing.T) {
	check(t, europe,
		example{file("formula-cached-zero.xlsx"), "! saved without its result"},
		example{head + "A,3210,2250,=D2*10", "! saved without its result"},
		example{head + "A,3210,2250,0", "A 3210x2250 #0 | Every order is 0"},
	)
	for _, format := range []string{`yyyy"年"m"月"d"日"`, "hh:mm:ss.000", "mm:ss.0", "[h]", `[$-411]ge.m.d`, "ss.00", `yyyy-mm-dd hh:mm:ss.000;@`} {
		check(t, europe, example{book(head+"A,3210,2250,5", "C2:C2 "+format), "! made this cell a date"})
	}
	for _, id := range []int{27, 31, 36, 47, 55, 58} {
		check(t, europe, example{string(filetest.Workbook(func(f *excelize.File) {
			enginetest.Must(0, f.SetCellStyle("S", "C2", "C2", enginetest.Must(f.NewStyle(&excelize.Style{NumFmt: 14}))))
			f.Styles.CellXfs.Xf[1].NumFmtID = &id
		}, filetest.Sheet{Name: "S", Rows: filetest.Rows(head + "A,3210,2250,5")})), "! made this cell a date"})
	}
	for _, format := range []string{"0.00E+00", "#,##0;[Red]-#,##0", "General", `0" pcs"`} {
		check(t, europe, example{book(head+"A,3210,2250,5", "D2:D2 "+format), one})
	}
}

func TestMapsBySheetOrTime(t *testing.T) {
	stamped := filetest.Workbook(func(f *excelize.File) {
		for i, at := range []string{"A2", "A3"} {
			enginetest.Must(0, f.SetCellValue("S", at, time.Date(2026, 3, 1, 8, 0, 10*i, 0, time.UTC)))
		}
	}, filetest.Sheet{Name: "S", Rows: filetest.Rows("Time,Y (mm)\n0,100\n0,2000")})
	const tenSeconds = "{map-speed=11.4: 0,100; 1900,2000}"
	check(t, europe,
		example{file("per-sheet-map.csv"), "{sheet-length=6000: 500,100; 6500,2000; 12700,1000; 18900,1000}"},
		example{"Tafel;X;Y\nT-0013;10;1\nT-0010;20;2", "{sheet-length=6000: 18010,1; 20,2}"},
		example{"Plate,X,Y\nA,10,1\n,30,3\nB,20,2", "{sheet-length=6000: 10,1; 30,3; 6020,2}"},
		example{"Sheet,X,Y\n1,500,1\n2,4000,2", "{sheet-length=6000: 500,1; 10000,2 / column=plate=none: 500,1; 4000,2}"},
		example{"Sheet,X,Y\n1,7000,1\n2,400,2", "{} | Give the sheets' length"},
		example{"Sheet,X,Y\n1,500,1\n9,50000,2", "500,1; 50000,2"},
		example{file("timestamps.csv"), "{map-speed=11.4: 0,100; 8360,2000} | not positions"},
		example{string(stamped), tenSeconds},
		example{"Uhrzeit;Y\n23:59:55;100\n00:00:05;2000", tenSeconds},
		example{"Date,Time,Y\n03/01/2026,11:59:55 PM,100\n03/02/2026,12:00:05 AM,2000", tenSeconds},
		example{"Timestamp,Y\n01.03.2026 23:59:55.5,100\n02.03.2026 00:00:05.5,2000", tenSeconds},
		example{"时间,Y\n2026年3月1日 8时00分00秒,100\n2026年3月1日 8时00分10秒,2000", tenSeconds},
		example{"Timestamp,Y\n1772352000000,100\n1772352010000,2000", tenSeconds},
		example{"Date,Y\n2026-03-01T08:00:00Z,100\n2026-03-01T08:00:10Z,2000", "{column=time=$A: " + tenSeconds + "}"},
		example{"Time (min),Y\n0.5,100\n1.5,2000", "! none of the headings"},
		example{"Time (s),Y\n5,100\n15,2000", tenSeconds},
		example{"Time (ms),Y\n50000,100\n60000,2000", tenSeconds},
		example{"Time,Y\n46082.3333333333,100\n46082.3334490741,2000", tenSeconds},
		example{"Time,Y\n5,100\n15,2000", "! is not a time that can stand for a position"},
		example{"Time,Y\n08:00,100\n08:01,2000", "! is not a time that can stand for a position"},
		example{"Time,X,Y\n08:00,5,100", `5,100 | "Time" was not read`},
	)
}

const excelXML = `<?xml version="1.0"?><Workbook><Styles><Style ss:ID="cm"><NumberFormat ss:Format="0&quot; cm&quot;"/></Style></Styles>
<Worksheet ss:Name="S"><Table><Row><Cell><Data ss:Type="String">Product</Data></Cell><Cell ss:Index="3"><Data ss:Type="String">Width</Data></Cell>
<Cell><Data ss:Type="String">Length</Data><Comment><Data>ask Bob</Data></Comment></Cell></Row>
<Row ss:Index="4"><Cell ss:MergeAcross="1"><Data ss:Type="String">A</Data></Cell><Cell ss:MergeDown="1"><Data ss:Type="Number">3210</Data></Cell>
<Cell ss:StyleID="cm"><Data ss:Type="Number">225</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">B</Data></Cell><Cell ss:Index="4"><Data ss:Type="Number">2000</Data></Cell></Row></Table></Worksheet></Workbook>`

const sloppyHTML = "<HTML><meta charset=windows-1254><script>if (a<b) x='</td>'</script><h1>Sizes in cm</h1><TABLE border=1>" +
	"<TR><TH rowspan=2>Product<TH nowrap colspan=2>Size<TR><TH>Width<TH>Length" +
	"<TR><TD>T&uuml;r<br>d\xfd\xfe<TD rowspan='2'>321&nbsp;<TD><b>225</b><TR><TD title=Bob's>B<TD>200</TABLE></HTML>"

func TestOtherContainers(t *testing.T) {
	check(t, europe,
		example{file("list.ods"),
			"Jumbo 3210x6000 #40; Split 3210x2250 #300; Old size 3210x2000 #60; Long split 3210x2550 #90 | Row 6 is hidden"},
		example{file("html-export.xls"), "A 3210x6000"},
		example{sloppyHTML, "Tür dış 3210x2250; B 3210x2000"},
		example{excelXML, "A 3210x2250; B 3210x2000"},
		example{excelXML[:len(excelXML)-70], "! cut off"},
		example{"<html><frameset><frame src=sheet001.htm></frameset></html>", "! this is HTML or XML"},
	)
}

func TestDamagedFilesAreBlamed(t *testing.T) {
	samples := [][]byte{[]byte(excelXML), []byte(sloppyHTML)}
	for _, name := range []string{"mixed-thickness.csv", "timestamps.csv", "per-sheet-map.csv", "line-total-value.csv", "unit-column.csv"} {
		samples = append(samples, []byte(file(name)))
	}
	for _, data := range filetest.Mutants(600, samples...) {
		r := intake.Read(data, "", europe, table.Options{table.Speed: "10", table.SheetLength: "6000"})
		if r.Question != nil && (!problem.Is(r.Question) || len(r.Question.Choices) == 0 && r.Question.Typed == "") {
			t.Fatalf("%q: %v cannot be answered", data, r.Question)
		}
		for _, d := range r.Defects {
			if d.X < 0 || d.X >= scenario.MaxLength {
				t.Fatalf("%q gave %+v", data, d)
			}
		}
	}
}
