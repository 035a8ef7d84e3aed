package screens

import (
	_ "coldend/internal/ui/screens/glossary" // registers itself
	_ "coldend/internal/ui/screens/lessons"  // registers itself
)
