Maximize
 gain: a + b
Subject To
 link: 2 a - 3 b = 1
General
 a b
End
