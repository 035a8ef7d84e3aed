package screens

import _ "coldend/internal/ui/screens/trainer" // registers itself
