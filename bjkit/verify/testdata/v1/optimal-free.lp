Minimize
 cost: 3 a + 2 b + 5 c
Subject To
 clock: 5 a + 7 b + 4 c - 23 turns = 6
 mix: a + b - 2 c >= 4
Bounds
 turns free
General
 a b c turns
End
