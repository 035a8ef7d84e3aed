package screens

import _ "coldend/internal/ui/screens/whatif" // registers itself
