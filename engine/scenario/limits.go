package scenario

// Limits on a scenario. They lie well above real use, and keep every sum within 64 bits.
const (
	MaxWidth      = 20_000
	MaxLength     = 1_000_000_000
	MaxLookahead  = 200_000
	MaxCommit     = 100
	MaxClasses    = 100
	MaxProducts   = 500
	MaxBridges    = 32
	MaxWheels     = 64
	MaxTolerance  = 1_000_000
	MaxTarget     = 1_000_000_000
	MaxValue      = 10_000_000
	MaxPerM2      = 100
	MaxUpsets     = 100
	MaxNameLength = 200
	MaxLimitPerM2 = 1000
	MaxMargin     = 1000
	MaxEscapeCost = 1000
	MaxStackers   = 32
	MaxSeconds    = 3600
	MaxPack       = 100_000
	MaxPull       = 5000
	MaxThickness  = 50
	// MaxSeed is the largest whole number that every JSON reader keeps exactly.
	MaxSeed = 1 << 53

	maxFileBytes   = 4 << 20
	maxStocks      = 100_000
	maxZones       = 16
	maxClusterSize = 100
	maxSpeed       = 10_000
)
