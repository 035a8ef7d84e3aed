// Package shapes forwards to internal/drawing/shapes, which new code should import.
package shapes

import "coldend/internal/drawing/shapes"

// The types that screens use.
type (
	List  = shapes.List
	Shape = shapes.Shape
	Rect  = shapes.Rect
)

// BoldText is shapes.BoldText.
const BoldText = shapes.BoldText

// Around is shapes.Around.
var Around = shapes.Around
