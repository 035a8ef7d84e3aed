package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/drawing"
	"coldend/internal/enginetest"
	"coldend/internal/files/report"
)

const markup = `</text><script>&"`

func hostileRun() (line.Setup, *line.Result) {
	setup := enginetest.Preset("thesis-high-orders", 90_000, "dp", "cap")
	for i, name := range []string{"=1+1", markup, " @SUM(A1)", "a;-2", "Tür"} {
		setup.Scenario.Products[i].Name, setup.Scenario.Products[i].Target = name, new(9)
	}
	return setup, enginetest.Must(line.Run(setup, nil, nil))
}

func parse(t *testing.T, out *bytes.Buffer, separator rune) [][]string {
	t.Helper()
	content, marked := strings.CutPrefix(out.String(), "\ufeff")
	if !marked {
		t.Error("a file with Tür in it has no byte-order mark")
	}
	r := csv.NewReader(strings.NewReader(content))
	r.Comma = separator
	return enginetest.Must(r.ReadAll())
}

func TestCutListAddsUpToTheTally(t *testing.T) {
	_, run := hostileRun()
	for dialect, separator := range map[report.Dialect]rune{report.Commas: ',', report.Semicolons: ';'} {
		var out bytes.Buffer
		enginetest.Must(0, report.WriteCutList(&out, run, dialect))
		areas := map[string]int64{}
		for _, row := range parse(t, &out, separator)[1:] {
			if !slices.Contains([]string{"", "'=1+1", markup, " '@SUM(A1)", "a;'-2", "Tür"}, row[6]) {
				t.Errorf("the product %q", row[6])
			}
			if (row[7] == "reject") != (row[9] != "") || strings.Contains(row[8], ".") == (dialect == report.Semicolons) {
				t.Errorf("the row %q", row)
			}
			areas[row[7]] += int64(math.Round(1e6 * enginetest.Must(strconv.ParseFloat(strings.Replace(row[8], ",", ".", 1), 64))))
		}
		if tally := run.Tally; areas["good"] != tally.Good || areas["reject"] != tally.Rejects ||
			areas["surplus"] != tally.Surplus || areas["strip"] != tally.Strips {
			t.Errorf("areas %v, tally %+v", areas, tally)
		}
	}
}

func TestTotalsAgreeWithTheJSON(t *testing.T) {
	_, run := hostileRun()
	var out bytes.Buffer
	enginetest.Must(0, report.WriteTotals(&out, "+title", run, report.Commas))
	got, want := map[string]string{}, report.NewResult("", run)
	for _, row := range parse(t, &out, ',') {
		got[row[0]+" "+row[1]] = row[2]
	}
	figures := map[string]float64{"scrap_m2 ": want.Scrap, "good_m2 ": want.Good, "produced '=1+1": float64(want.Produced["=1+1"]), "target Tür": 9}
	for cause, area := range want.ScrapByCause {
		figures["scrap_by_cause_m2 "+cause] = area
	}
	for key, figure := range figures {
		if got[key] != strconv.FormatFloat(figure, 'f', -1, 64) {
			t.Errorf("%s is %q, want %v", key, got[key], figure)
		}
	}
	if got["scenario "] != "'+title" {
		t.Errorf("the title is %q", got["scenario "])
	}
}

func TestPlanDrawsEveryPieceAndKeepsTextAsText(t *testing.T) {
	setup, run := hostileRun()
	glass := defects.NewGenerator(setup.Scenario.Recipe())
	var out bytes.Buffer
	enginetest.Must(0, report.Plan{Title: markup + "\x01", Run: run, Glass: glass, To: run.Length}.WriteSVG(&out))
	elements, layer, content := map[string]int{}, "", ""
	for decoder := xml.NewDecoder(&out); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		switch token := enginetest.Must(token, err).(type) {
		case xml.StartElement:
			if token.Name.Local == "g" {
				layer = token.Attr[0].Value
			}
			elements[strings.TrimSpace(layer+" "+token.Name.Local)]++
		case xml.EndElement:
			if token.Name.Local == "g" {
				layer = ""
			}
		case xml.CharData:
			content += string(token)
		}
	}
	parts, pieces := 0, 0
	for _, cut := range run.Cuts {
		parts, pieces = parts+len(drawing.Tile(nil, run.Rules, cut, false)), pieces+len(cut.Pieces)
	}
	dots := len(glass.Between(nil, 0, run.Length))
	if elements["script"]+elements["firm script"] > 0 || elements["firm svg"] != parts || parts < pieces || elements["marks svg"] != dots {
		t.Errorf("drew %v, want %d parts and %d dots", elements, parts, dots)
	}
	if !strings.Contains(content, markup) {
		t.Error("the title is not there as text")
	}
}

func TestOtherTrades(t *testing.T) {
	run := enginetest.Must(line.Run(enginetest.Preset("mill-stock", 60_000, "exact", "cap"), nil, nil))
	var out bytes.Buffer
	enginetest.Must(0, report.WriteCutList(&out, run, report.Commas))
	turned := 0
	for _, cut := range report.NewResult("", run).Cuts {
		if len(cut.Pieces) > 0 && cut.Pieces[0].Reversed && cut.Pieces[0].Turn > 0 {
			turned++
		}
	}
	rows := enginetest.Must(csv.NewReader(&out).ReadAll())[1:]
	if slices.ContainsFunc(rows, func(row []string) bool { return row[3] != "" }) {
		t.Error("a line without bridges names one")
	}
	if listed := len(slices.DeleteFunc(rows, func(row []string) bool { return row[13] != "true" })); turned == 0 || listed != turned {
		t.Errorf("%d reversed pieces in the JSON, %d in the CSV", turned, listed)
	}
	run = enginetest.Must(line.Run(enginetest.Preset("buns", 7200, "exact", "cap"), nil, nil))
	if made, _ := run.Rules.Kit.Assemble(run.Produced); made == 0 || report.NewResult("", run).Kits.Made != made {
		t.Errorf("kits %+v, want %d", report.KitsOf(run), made)
	}
}

func TestSheetFoldsALongProductList(t *testing.T) {
	setup := enginetest.Preset("thesis-low", 60_000, "dp", "cap")
	for i := range 20 {
		setup.Scenario.Products = append(setup.Scenario.Products, scenario.Product{Name: strconv.Itoa(i), Width: 3210, Length: 600 + i, Class: "standard"})
	}
	run := enginetest.Must(line.Run(setup, nil, nil))
	rows, pieces := report.NewSheet("", "", run).Products, 0
	for _, row := range rows {
		pieces += enginetest.Must(strconv.Atoi(row.Good))
	}
	for _, n := range run.Produced {
		pieces -= n
	}
	if len(rows) != 10 || rows[9].Name != "16 other products" || pieces != 0 {
		t.Errorf("rows %v are off by %d pieces", rows, pieces)
	}
}
