Maximize
 obj: 21 x + 11 y
Subject To
 r1: 7 x + 4 y <= 13
 r2: 3 x - y <= 1
End
