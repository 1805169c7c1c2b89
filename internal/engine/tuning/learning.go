package tuning

// The search that learns from conflicts (suite everyday, and generated schedules, colourings and tilings).
const (
	FinestGrid       = 1000    // steps in one unit of a continuous variable
	FormSteps        = 500_000 // in the proofs that tie digits to their binaries
	RestartConflicts = 64      // in the shortest run between restarts
	ActivityRuns     = 4       // one run in so many chooses by activity alone
	ActivityDecay    = 0.97    // of a conflict's weight in the choice of a variable, at each later one
	ShorteningDepth  = 4       // of reasons, through which a clause's literal is shown to be needless
	KeptLevels       = 2       // a clause with literals of so few levels is never dropped
	FirstThinning    = 1000    // conflicts before half of the clauses are dropped,
	ThinningGrowth   = 100     // and how many more it takes each time
	HopeWork         = 3e8     // for seeking a point with each term of the cost at its least,
	HopeTerms        = 1000    // if there are at most so many
	SymmetryWork     = 5e7     // for finding symmetries
)

// When that search gives up (the same models, and suite miplib).
const (
	FirstTrial        = 1.5e7 // work after which it goes on only if
	FirstTrialLevels  = 30    // a clause has at most so many levels on average
	SecondTrial       = 1e8   // and after this,
	SecondTrialLevels = 15    // at most so many,
	ShortObjective    = 30    // and the objective at most so many terms
)
