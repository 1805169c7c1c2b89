Minimize
 cost: a + 4 b
Subject To
 odd: 6 a - 10 b = 7
General
 a b
End
