// Package screens brings every screen into the page. Each registers its own route.
package screens

import _ "coldend/internal/ui/screens/simulator" // registers itself
