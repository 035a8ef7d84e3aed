package screens

import _ "coldend/internal/ui/screens/operator" // registers itself
