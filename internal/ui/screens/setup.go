package screens

import _ "coldend/internal/ui/screens/setup" // registers itself
