// Package shapes forwards to internal/drawing/shapes, which new code should import.
package shapes

import "coldend/internal/drawing/shapes"

// List is shapes.List.
type List = shapes.List

// Shape is shapes.Shape.
type Shape = shapes.Shape

// Rect is shapes.Rect.
type Rect = shapes.Rect

// BoldText is shapes.BoldText.
const BoldText = shapes.BoldText

// Around is shapes.Around.
var Around = shapes.Around
