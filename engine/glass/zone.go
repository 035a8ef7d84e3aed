package glass

// Zone is a part of a product that has a class of its own, such as one face of a beam.
// A piece is sound when it is within its product's class as a whole, and each zone is
// within its own. X and Y are measured from the piece's corner.
type Zone struct {
	Name          string
	X, Y          int
	Length, Width int
	Class         int
}

// Zones returns how many zones a slot has. They are numbered from 1.
func (r *Rules) Zones(slot int) int { return len(r.ProductAt(slot).Zones) }

// Zone returns a zone of a slot as it lies on the ribbon: X from the cut's start, and Y
// from the ribbon's edge. Zone 0 is the whole piece.
func (r *Rules) Zone(slot, zone int) Zone {
	s, product := &r.Slots[slot], r.ProductAt(slot)
	if zone == 0 {
		return Zone{Y: s.Y, Length: product.Length, Width: product.Width, Class: product.Class}
	}
	return s.place(product, product.Zones[zone-1])
}

func (s Slot) place(product *Product, z Zone) Zone {
	if s.Reversed {
		z.X, z.Y = product.Length-z.X-z.Length, product.Width-z.Y-z.Width
	}
	z.Y = s.Y + (z.Y+s.Turn)%product.Width
	return z
}

func (z Zone) area() int64 { return int64(z.Length) * int64(z.Width) }

// Holds reports whether a defect overlaps the zone of a cut that starts at x.
func (z Zone) Holds(d Defect, x int) bool {
	return d.Along(x+z.X, x+z.X+z.Length) && d.Across(z.Y, z.Y+z.Width)
}
