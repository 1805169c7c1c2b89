\ bj:scale wood "3"
Maximize
 3 x + 2 y
Subject To
 wood: x + 3 y <= 12
 r2: x <= 3
General
 x y
End
