package screens

import (
	_ "coldend/internal/ui/offline" // the update notice
	_ "coldend/internal/ui/prefs"   // theme and language
	_ "coldend/internal/ui/work"    // saving and sharing
)
