Minimize
 cost: a + b + 7 c
Subject To
 total: 5 a + 7 b + 9 c = 13
Bounds
 a <= 2
 b <= 2
 c <= 2
General
 a b c
End
