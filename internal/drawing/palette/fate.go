package palette

import (
	"coldend/engine/glass"
	"coldend/internal/drawing/shapes"
)

// Finish is how a part of a cut is filled.
type Finish struct {
	Colour  shapes.Colour
	Hatched bool
}

// Look is how a part of a cut is drawn. Sign follows a piece's name, so that colour is not alone in telling.
type Look struct {
	Screen, Paper Finish
	Sign          string
}

// fates gives each fate its look in every drawing. A finish with no colour takes the product's.
var fates = [...]Look{
	glass.Good:        {},
	glass.Reject:      {Screen: Finish{Scrap, true}, Paper: Finish{0xb3261ea0, true}, Sign: " ×"},
	glass.Surplus:     {Screen: Finish{Surplus, true}, Paper: Finish{0x6b778590, true}, Sign: " +"},
	glass.FalseReject: {Screen: Finish{Phantom, true}, Paper: Finish{0xb3261ea0, true}, Sign: " ?"},
	glass.Unpicked:    {Screen: Finish{Surplus, true}, Paper: Finish{0x6b778590, true}, Sign: " ↓"},
	glass.Broken:      {Screen: Finish{Scrap, true}, Paper: Finish{0xb3261ea0, true}, Sign: " /"},
	glass.Escape:      {Screen: Finish{Unseen, false}, Paper: Finish{Unseen, false}, Sign: " !"},
}

// Offcut is the look of strips, empty lanes and trim.
var Offcut = Look{Screen: Finish{Scrap, true}, Paper: Finish{0x6b778570, false}}

// Piece returns the look of a product's piece with a fate.
func Piece(fate glass.Fate, product int) Look {
	look := fates[fate]
	if look.Screen.Colour == 0 {
		look.Screen.Colour, look.Paper.Colour = Product(product), Product(product)
	}
	return look
}
