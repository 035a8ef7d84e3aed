// Package screens brings every screen into the page. Each registers its own route.
package screens

import (
	_ "coldend/internal/ui/offline"           // the update notice
	_ "coldend/internal/ui/prefs"             // theme and language
	_ "coldend/internal/ui/screens/export"    // cut lists, plans and the report
	_ "coldend/internal/ui/screens/glossary"  // the trade's words
	_ "coldend/internal/ui/screens/inside"    // the planners' traces
	_ "coldend/internal/ui/screens/lessons"   // the course
	_ "coldend/internal/ui/screens/operator"  // shifts cut by hand
	_ "coldend/internal/ui/screens/race"      // planners side by side
	_ "coldend/internal/ui/screens/setup"     // the line's editor
	_ "coldend/internal/ui/screens/simulator" // the running line
	_ "coldend/internal/ui/screens/trainer"   // a class's shift and results
	_ "coldend/internal/ui/screens/whatif"    // sweeps
	_ "coldend/internal/ui/work"              // saving and sharing
)
