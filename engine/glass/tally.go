package glass

// Tally adds up judged cuts. Areas are in mm², and sum to the ribbon's.
type Tally struct {
	Cuts    int   `json:"cuts"`
	Good    int64 `json:"good"`
	Value   int64 `json:"value"`
	Strips  int64 `json:"strips"`
	Empty   int64 `json:"empty"`
	Trim    int64 `json:"trim"`
	Rejects int64 `json:"rejects"`
	Surplus int64 `json:"surplus"`

	FalseRejects int64 `json:"false_rejects,omitempty"`
	Unpicked     int64 `json:"unpicked,omitempty"`
	Broken       int64 `json:"broken,omitempty"`
	Escapes      int64 `json:"escapes,omitempty"`
	// FalselyRejected and Escaped count pieces, and EscapedValue is what the escapes were sold for.
	FalselyRejected int   `json:"falsely_rejected,omitempty"`
	Escaped         int   `json:"escaped,omitempty"`
	EscapedValue    int64 `json:"escaped_value,omitempty"`
}

// Scrap returns all the area that is not good.
func (t Tally) Scrap() int64 {
	return t.Strips + t.Empty + t.Trim + t.Rejects + t.Surplus + t.FalseRejects + t.Unpicked + t.Broken + t.Escapes
}

// Yield returns the good share of the glass cut so far, or 0 before the first cut.
func (t Tally) Yield() float64 {
	if t.Good == 0 {
		return 0
	}
	return float64(t.Good) / float64(t.Good+t.Scrap())
}

// Add counts a cut.
func (t *Tally) Add(r *Rules, cut Judged) { t.count(r, cut, 1) }

// Remove takes back a cut that Add counted.
func (t *Tally) Remove(r *Rules, cut Judged) { t.count(r, cut, -1) }

func (t *Tally) count(r *Rules, cut Judged, sign int64) {
	t.Cuts += int(sign)
	if cut.Config == Strip {
		t.Strips += sign * r.Area(cut.Length)
		return
	}
	trim := int64(r.Configs[cut.Config].Trim) * int64(cut.Length)
	t.Trim += sign * trim
	t.Empty += sign * (r.Area(cut.Length) - trim)
	for _, piece := range cut.Pieces {
		product := r.ProductAt(piece.Slot)
		area := sign * product.Area()
		t.Empty -= area
		switch piece.Fate {
		case Good:
			t.Good += area
			t.Value += sign * product.Value
		case Reject:
			t.Rejects += area
		case Surplus:
			t.Surplus += area
		case FalseReject:
			t.FalseRejects += area
			t.FalselyRejected += int(sign)
		case Unpicked:
			t.Unpicked += area
		case Broken:
			t.Broken += area
		case Escape:
			t.Escapes += area
			t.Escaped += int(sign)
			t.EscapedValue += sign * product.Value
		}
	}
}
