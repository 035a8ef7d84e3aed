package screens

import _ "coldend/internal/ui/screens/export" // registers itself
