// Package cutlist reads a cutting-stock problem: a table with headings, or bare figures as in BPPLIB's files.
package cutlist

import (
	"cmp"
	"math"

	"coldend/engine/stock"
	"coldend/internal/files/measure"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// MostDecimals holds a sixty-fourth of an inch.
const MostDecimals = 6

// Typed is a length that the user gave beside the file, and what an error calls it. Its text may be empty.
type Typed struct {
	Name, Text string
	// Yields says that a roll in the file comes first.
	Yields bool
}

// draft is a list as it was read, in millimetres. Figures with no unit pass for millimetres.
type draft struct {
	roll float64
	rows []row
	unit measure.Unit
}

type row struct {
	where  string
	width  float64
	demand int
}

// Read reads a list.
func Read(data []byte, roll, kerf Typed, options table.Options) (List, table.Findings, error) {
	var d draft
	var findings table.Findings
	var err error
	if lines := bareLines(data); lines != nil {
		d, err = readBare(lines, roll.Text != "", options)
	} else {
		d, findings, err = readTable(data, options)
	}
	if err != nil {
		return List{}, findings, err
	}
	if roll.Yields && d.roll > 0 {
		roll.Text = ""
	}
	if d.unit == "" && (namesUnit(roll.Text) || namesUnit(kerf.Text)) {
		d.unit = measure.Millimetre
		findings.Notes = append(findings.Notes, i18n.T("The list names no unit, so millimetres were taken."))
	}
	typedRoll, rollErr := d.typed(roll)
	typedKerf, kerfErr := d.typed(kerf)
	if roll.Text != "" {
		d.roll = typedRoll
	}
	if err := cmp.Or(rollErr, kerfErr); err != nil {
		return List{}, findings, err
	}
	if d.roll <= 0 {
		return List{}, findings, problem.At(roll.Name, "give the roll's width, here or in a column headed \"Roll width\".")
	}
	l, rounded, err := d.whole(typedKerf)
	if rounded {
		findings.Notes = append(findings.Notes, i18n.T("Widths were rounded up, and the roll down, to steps of {0}.", l.Length(1)))
	}
	return l, findings, err
}

func namesUnit(typed string) bool {
	n, err := measure.Typed(typed)
	return err == nil && n.Unit != ""
}

// typed refuses a bare figure beside a list in another unit, where a kerf of 3 might be millimetres or metres.
func (d *draft) typed(t Typed) (float64, error) {
	if t.Text == "" {
		return 0, nil
	}
	length, err := measure.TypedMillimetres(t.Text, measure.Millimetre)
	switch {
	case err != nil:
		return 0, problem.Within(t.Name, err)
	case length < 0:
		return 0, problem.At(t.Name, "a width cannot be negative.")
	case length > 0 && !namesUnit(t.Text) && d.unit != "" && d.unit != measure.Millimetre:
		return 0, problem.At(t.Name, "the list is in {0}, so name the unit: {1} {0} or {1} mm.", string(d.unit), t.Text)
	}
	return length, nil
}

// whole finds the fewest decimals that make every length a whole number. With none, it rounds so that every pattern truly fits.
func (d *draft) whole(kerf float64) (l List, rounded bool, _ error) {
	const noise = 1e-5
	perUnit := cmp.Or(d.unit, measure.Millimetre).ToMillimetres(1)
	if max(d.roll, kerf)/perUnit > stock.MaxWidth {
		return List{}, false, problem.At("", "the roll and the kerf may be at most {0} wide.", stock.MaxWidth)
	}
	for decimals := 0; decimals == 0 || rounded && decimals <= MostDecimals; decimals++ {
		scale := math.Pow10(decimals) / perUnit
		if max(d.roll, kerf)*scale > stock.MaxWidth {
			break
		}
		rounded = false
		up := func(mm float64) int {
			rounded = rounded || math.Abs(mm*scale-math.Round(mm*scale)) > noise
			return int(math.Ceil(mm*scale - noise))
		}
		l = List{stock.Problem{Roll: -up(-d.roll), Kerf: up(kerf)}, decimals, d.unit}
		for _, r := range d.rows {
			l.Items = append(l.Items, stock.Item{Width: up(min(r.width, 2*d.roll)), Demand: r.demand})
		}
	}
	for i, item := range l.Items {
		switch r := d.rows[i]; {
		case item.Width <= 0:
			return List{}, false, problem.At(r.where, "a width must be more than 0.")
		case item.Width > l.Roll:
			return List{}, false, problem.At(r.where, "a piece of {0} is wider than the roll, which is {1}.",
				i18n.Short(r.width/perUnit, MostDecimals), l.Length(l.Roll))
		}
	}
	l.Items = l.Wanted()
	return l, rounded, l.Validate()
}

// add keeps a row, unless none of it is wanted.
func (d *draft) add(where string, width, demand float64) error {
	if demand != math.Floor(demand) || demand < 0 || demand > stock.MaxPieces {
		return problem.At(where, "a demand of {0} is not a whole number from 0 to {1}.", i18n.Short(demand, MostDecimals), stock.MaxPieces)
	}
	if demand > 0 {
		d.rows = append(d.rows, row{where, width, int(demand)})
	}
	return nil
}
