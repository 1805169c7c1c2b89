Minimize
 cost: a + 2 b + 3 c
Subject To
 knapsack: 601 a + 1203 b + 1805 c = 180299
General
 a b c
End
