Minimize
 cost: 2 a + b
Subject To
 room: a + b <= 3
 need: 2 a + 3 b >= 10
General
 a b
End
