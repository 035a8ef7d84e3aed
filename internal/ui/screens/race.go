package screens

import _ "coldend/internal/ui/screens/race" // registers itself
