package screens

import _ "coldend/internal/ui/screens/inside" // registers itself
