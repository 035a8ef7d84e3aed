package cli_test

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"os"
	"reflect"
	"strings"
	"testing"

	"coldend/internal/cli"
	"coldend/internal/enginetest"
)

const textbookList = "4\n100\n45 97\n36 610\n31 395\n14 211\n"

type stockResult struct {
	Status       string
	Rolls, Bound int
	LPBound      float64 `json:"lp_bound"`
	TimeLimited  bool    `json:"time_limited"`
	Patterns     []struct {
		Count  int
		Widths []float64
	}
}

func decodeStock(stdout string) (r stockResult) {
	enginetest.Must(0, json.Unmarshal([]byte(stdout), &r))
	return r
}

func TestStockMeetsEveryDemand(t *testing.T) {
	stdout, notes := newDesk(t, map[string]string{"p.txt": textbookList}).run("stock p.txt --json", 0)
	r, made := decodeStock(stdout), map[float64]int{}
	for _, p := range r.Patterns {
		for _, width := range p.Widths {
			made[width] += p.Count
		}
	}
	if r.Status != "optimal" || r.Rolls != 453 || r.LPBound != 452.25 || notes != "" ||
		!reflect.DeepEqual(made, map[float64]int{45: 97, 36: 610, 31: 395, 14: 211}) {
		t.Errorf("%s%s", stdout, notes)
	}
}

func TestStockDrawsASawsList(t *testing.T) {
	d := newDesk(t, map[string]string{"l.csv": "Boy (m);Adet\n2,5;2\n0,99;1\n"})
	stdout, _ := d.run("stock l.csv --roll 6m --kerf 5mm --svg p.svg", 0)
	for _, want := range []string{"1 roll, proven the fewest.", "|========2.5=========|========2.5=========|=0.99==|"} {
		if !strings.Contains(stdout, want) {
			t.Errorf("no %q in\n%s", want, stdout)
		}
	}
	var svg struct {
		Boxes []struct{} `xml:"rect"`
	}
	if err := xml.Unmarshal(enginetest.Must(os.ReadFile("p.svg")), &svg); err != nil || len(svg.Boxes) != 5 {
		t.Errorf("%d boxes, want the page, the roll and three pieces: %v", len(svg.Boxes), err)
	}
	stdout, _ = d.run("stock l.csv --roll 6m --kerf 6mm --json", 0)
	if r := decodeStock(stdout); r.Rolls != 2 || r.Patterns[0].Widths[0] != 2500 {
		t.Errorf("a wider kerf takes a second roll, and widths are in millimetres: %s", stdout)
	}
	for command, want := range map[string]string{"": "--roll", "--roll 6": "6 m or 6 mm", "--roll 6m --svg l.csv": "already reads"} {
		if _, stderr := d.run("stock l.csv "+command, 2); !strings.Contains(stderr, want) {
			t.Errorf("%s: %s", command, stderr)
		}
	}
}

func TestStockGivesItsBestPlanWhenStopped(t *testing.T) {
	stdout, notes := newDesk(t, map[string]string{"p.txt": textbookList}).run("stock p.txt --work-limit 1 --json", 0)
	if r := decodeStock(stdout); r.Status != "feasible" || r.Bound >= r.Rolls || r.TimeLimited || !strings.Contains(notes, "work limit") {
		t.Errorf("%s%s", stdout, notes)
	}
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	var out, stderr bytes.Buffer
	status := cli.Run(interrupted, []string{"stock", "p.txt", "--json"}, nil, &out, &stderr)
	if r := decodeStock(out.String()); status != 0 || r.Status != "feasible" || !r.TimeLimited || len(r.Patterns) == 0 {
		t.Errorf("status %d: %s%s", status, &out, &stderr)
	}
}
