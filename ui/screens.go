// Package ui is the page. Each screen registers its own route, and this file brings them all in.
package ui

import (
	_ "coldend/ui/internal/prefs"             // theme, language and projector mode
	_ "coldend/ui/internal/runstore"          // saving and sharing
	_ "coldend/ui/internal/screens/control"   // shifts in the control room
	_ "coldend/ui/internal/screens/course"    // a trainer's course, and SCORM
	_ "coldend/ui/internal/screens/demo"      // from a customer's files to a proposal
	_ "coldend/ui/internal/screens/doors"     // the menu, and a page for each audience
	_ "coldend/ui/internal/screens/exercises" // a sheet for each student, and the key
	_ "coldend/ui/internal/screens/export"    // cut lists, plans and the report
	_ "coldend/ui/internal/screens/glossary"  // the trade's words
	_ "coldend/ui/internal/screens/inside"    // the planners' traces
	_ "coldend/ui/internal/screens/lessons"   // the lessons
	_ "coldend/ui/internal/screens/operator"  // shifts cut by hand
	_ "coldend/ui/internal/screens/race"      // planners side by side
	_ "coldend/ui/internal/screens/setup"     // the line's editor
	_ "coldend/ui/internal/screens/simulator" // the running line
	_ "coldend/ui/internal/screens/trainer"   // a class's course and results
	_ "coldend/ui/internal/screens/whatif"    // sweeps
	_ "coldend/ui/internal/screens/workbench" // classical cutting stock
)
