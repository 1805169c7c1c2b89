// Package tuning holds the numbers that steer the engine. None can change an
// answer, only how soon it comes and which proof it has. Work is in the units of
// package work. Each group names the suite of cmd/bjbench on which it was set.
package tuning

// Propagation and bounds (suites miplib and timing).
const (
	PropagationPasses = 4    // over the rows; two rows can push each other for ever
	NarrowRange       = 32   // an integer's range in which every unit is worth a step
	WorthTightening   = 0.9  // of a wider range, that a step may leave at most
	FarBound          = 1e6  // beyond it, the simplex is not told of an implied bound
	NodeRounds        = 10   // of solving and propagating at one node
	DenseCells        = 2500 // up to which the exact simplex keeps a whole tableau
)

// Branching (suites miplib and public).
const (
	Reliability = 2   // splits each way after which a variable's record is trusted
	Lookahead   = 8   // candidates in a row that may fail to beat the best
	ProbePivots = 40  // for each side of a trial split
	ProbeRounds = 20  // trial splits that may settle a variable at one node
	ProbeShare  = 5   // they get 1 part of the work in so many,
	FreeProbing = 2e7 // and this much besides once plain branching has failed
	DiveShare   = 0.3 // of the gap, that a dive may fall behind the best open node
)

// Restarts (suites miplib and public).
const (
	PlainWork         = 2_000_000 // before cuts and heuristics, so that an easy problem pays nothing for them
	PlainWorkPerEntry = 1000      // and so much more for each entry of the model
	RestartShare      = 0.8       // of the free variables, that a better point must leave at most
	RestartNodes      = 2000      // beyond which a tree is worth more than a restart would save
)

// Cuts (suites miplib and mixed).
const (
	CutRounds          = 200
	CutStalls          = 4    // rounds in a row that may fail to close
	CutProgress        = 0.02 // this share of the gap
	CutTies            = 10   // rounds in a row that may leave the bound just as it was
	CutWork            = 5000 // for each entry of the model, and as much as the search has had, in one go
	CutWorth           = 0.05 // of the gap, that they must close to be kept
	CutAgain           = 5    // times the work so far, at which cuts that were still gaining get another go
	CutIdleRounds      = 3    // after which a slack cut leaves the relaxation
	CutsPerRound       = 100  // and one more for every two rows
	CutEntriesPerRound = 20   // for each variable
	CutEntries         = 100  // in one cut, and one more for every
	CutShare           = 10   // so many variables
	CutParallelism     = 0.9  // the greatest cosine between two cuts of a round
	CutDynamism        = 1e7  // the greatest ratio of a cut's coefficients
	GomoryFraction     = 0.01 // how far from an integer its variable must be
	LeastEfficacy      = 1e-5 // how far a cut must pass the point
	Moduli             = 3    // primes that are tried in a round
	ModularCuts        = 5    // for each
	ModularWork        = 100  // entries that its elimination may write, for each column
	AggregatedRows     = 6
	AggregationSlack   = 0.5 // of the first row, as a distance
)

// Cliques, patterns, subtours and bottlenecks (suite everyday).
const (
	ProbedVariables = 2048      // with two values, up to which their conflicts are kept, as a bit for each pair
	ProbingWork     = 1500      // for each entry of the model; and as much for merging rows
	LargestClique   = 64        // since its proof grows as the square
	LeastExcess     = 0.02      // by which the point must pass a clique, or a subtour's cut
	EnoughCuts      = 5         // cliques or patterns in a round, to do without rounding cuts
	ProverNodes     = 2000      // in the search that proves one cut
	AlikeRows       = 3         // from which knapsack rows are cut together
	PatternItems    = 128       // in such a row
	PatternRounds   = 5         // packings that may be learnt for a cut, for each item
	PatternExcess   = 1e-3      // by which the point must pass it
	PackingNodes    = 100_000   // in the search for the packing that earns most
	PatternWork     = 1e8       // in one run of the cut loop
	PatternFailures = 2         // after which a kind of row is left alone
	SubtourStops    = 200       // up to which routes are cut
	SubtourProofs   = 1_000_000 // nodes in all, which take about a second to write and check
	SubtourShare    = 6         // one may take 1 part in so many of what is left
	Bottlenecks     = 4         // continuous variables in the cost, up to which each is tried as one
)

// Heuristics (suites miplib and mixed).
const (
	DiveWorkShare   = 12 // dives get 1 part of the work in so many
	DiveBatch       = 12 // a step of one rounds 1 in so many of the fractional variables
	RootDives       = 2  // before the cuts, and as many after
	RootDiveWork    = 3  // times the work of the first node, for each
	NearbyWorkShare = 8  // likewise for searches near the best point
	RootSearches    = 4
	RootNearbyWork  = 5_000_000
	NearbyFixed     = 0.3 // of the free variables, that such a search must fix
	NearbyNodes     = 500
)

// Local search (suite everyday, and generated packings and rosters).
const (
	WalkWorkShare    = 12  // it gets 1 part of the work in so many,
	RootWalkShare    = 2   // but at the root 1 in so many,
	WalkWorkPerEntry = 300 // with so much more for each entry of the model
	WalkGap          = 10  // units of cost, within which it goes on below the root
	WalkNarrowShare  = 10  // at most 1 variable in so many may be wide or continuous
	WalkPenalty      = 0.3 // for breaking a row at all, in its mean coefficients
	WalkRest         = 3   // steps, up to which a move may not be taken back
)

// Reformulation (suites few-rows, frobenius and hard).
const (
	ShortestTurn     = 1 << 15
	LongestTurn      = 1 << 26
	LeastLatticeWork = 1e5  // that plain branching gets first
	LargeCoefficient = 8    // in an equality, from which a reduced basis is likely to help
	RefineGap        = 1000 // by which pinning coordinates must shrink the gap, for the rest to be reduced again
	WideCoordinate   = 1e9  // beyond which it is bounded by the relaxation,
	NarrowingPasses  = 5    // in up to so many passes
	FewCoordinates   = 8    // beyond which that may not make
	ShortVectorBits  = 14   // the vectors longer than this
	LatticeFavour    = 4    // times the other search's work that it then gets
	LatticeHandicap  = 16   // and how many times less where it seldom helps
	LatticeTrailing  = 6    // or while its bound is the weaker

	// SmallModelHandicap is the least for package mip, whose programs mostly end before a reformulation
	// would. It halves the slowest cases of BenchmarkClassroom in package lift.
	SmallModelHandicap = 4
	TableauCellBytes   = 160        // allowing for entries that have outgrown a machine word
	ExactRootWork      = 50_000_000 // and the work that they may take
	ExactRootEntries   = 5000       // up to which a proof's root gets exact multipliers
)

// The second core (suites everyday and miplib).
const (
	LearningEntries    = 300_000   // of the model, up to which it learns clauses
	PartnerDelay       = 2_000_000 // before it starts
	ShortestRound      = 500_000   // between meetings, each of which wakes a thread
	RoundShare         = 16        // a round is longer by 1 part in so many of the work so far
	LongestRound       = 20_000_000
	PartnerMemoryShare = 4 // in a round it may take 1 part in so many of the memory that is left
)

// The subadditive search (suites few-rows and frobenius). Its work is in its own steps, of a few units each.
const (
	FirstWork      = 1 << 13 // what the first round may take
	BlindWork      = 1 << 16 // before the search makes sure that it can end
	MaxOverflows   = 4       // rounds that may run out of memory
	ParallelSift   = 1 << 15 // generators from which a second core pays
	WorkPerEntry   = 8       // tables get an entry for this much work in the rounds
	SmallGroup     = 1 << 10 // is filled at once
	LearningWork   = 1 << 17 // from here on, LPs at so many
	Samples        = 8       // generators add terms
	SideTableWork  = 1 << 20 // and from here on, the best of those get tables
	MaxTerms       = 12
	MaxTables      = 4
	KeptEngines    = 8       // bases that keep their tables for later right-hand sides
	FullTableOrder = 1 << 21 // the largest group whose table a dual function fills, in a tenth of a second
)

// Choosing between the search and the tree (suites few-rows, frobenius, hard and public).
const (
	FewRows          = 8
	FewVariables     = 12      // up to which the tree's reduced basis takes about a millisecond
	MaxSearchColumns = 100_000 // the search works on a dense tableau,
	MaxRaceRows      = 100     // with a row for each upper bound
	MaxRaceColumns   = 2000
	HeadStart        = 60_000_000 // of the method that is likelier to win
	BriefSearch      = 600_000    // in its place, with so few variables
	LargeGroupBits   = 13         // in a coefficient, from which that head start goes to the tree
	SearchGrace      = 3_000_000  // what the search gets in any case on a small problem, for the sake of its dual function
	FollowerShare    = 6          // the less likely method gets 1 part of the work in so many
)

// The tree whose leaves a dual function prices again (BenchmarkBoundNearby in package dual).
const (
	PricedLeaves   = 512
	PricedEntries  = 1 << 17 // leaves times the problem's entries, since at worst a bound solves every leaf
	PricedTreeWork = 1 << 27 // for growing it,
	PricedTreeStep = 1 << 14 // in steps of this much
)
