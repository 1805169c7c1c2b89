package playground

// An Example is a problem that the page offers.
type Example struct{ Name, Text string }

// Examples returns the page's examples. It opens on the first.
func Examples() []Example {
	return []Example{
		{"Tables and chairs", `max 5 tables + 4 chairs
st wood:   6 tables + 4 chairs <= 25
   labour: 2 tables + 5 chairs <= 19
`},
		{"The paper's Example 1", `# With no fix, its run never ends.
# basis: x3, x4
min x1 + 3 x2
st -1/2 x2 + x3 = 1/2
   -x1 + x2 + x4 = -1
`},
		{"The paper's Example 2", `# basis: x3
min x1 + 5 x2
st x1 + 1/2 x2 + x3 = 1/2
`},
		{"Wolsey's example", `# From Wolsey's Integer Programming.
max 4 x1 - x2
st 7 x1 - 2 x2 <= 14
   x2 <= 3
   2 x1 - 2 x2 <= 3
`},
		{"Covering a demand", `min 7 vans + 10 trucks
st weight: 3 vans + 8 trucks >= 29
   volume: 5 vans + 4 trucks >= 23
`},
		{"A region with no integer point", `max x + y
st 1 <= 4 x - 4 y <= 3
   x + y <= 6
`},
		{"A knapsack of three goods", `max 8 tea + 11 rice + 6 salt
st weight: 5 tea + 7 rice + 4 salt <= 17
`},
		{"One continuous variable", `max 3 ovens + 2 hours
st budget: 4 ovens + 3 hours <= 18
   staff: 2 ovens - hours <= 3
   hours continuous
`},
	}
}
