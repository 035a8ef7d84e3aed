package trade

import "coldend/internal/text"

// neutral rewords the messages that speak of glass, for every other trade.
var neutral = text.Wording{}
