package player

// Replan asks for a fresh plan. One that ends a leap was made before the edits at that
// position took effect, so a run that is resumed there needs it.
func (p *Player) Replan() {
	for _, lane := range p.Lanes {
		lane.replan()
		lane.Before = nil
	}
	p.Tick(0)
}
