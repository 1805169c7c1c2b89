package tuning

// The search that learns from conflicts (suite everyday).
const (
	FinestGrid       = 1000 // steps in one unit of a continuous variable
	RestartConflicts = 50   // in the shortest run between restarts
	ActivityDecay    = 0.95 // of a conflict's weight in the choice of a variable, at each later one
	ShorteningDepth  = 8    // of reasons, through which a clause's literal is shown to be needless
	KeptLevels       = 2    // a clause with literals of so few levels is never dropped
	FirstThinning    = 2000 // conflicts before half of the clauses are dropped,
	ThinningGrowth   = 300  // and how many more it takes each time
	SymmetryAfter    = 300  // conflicts, which show the variables to compare first
	SymmetryWork     = 5e7  // for finding symmetries
)
