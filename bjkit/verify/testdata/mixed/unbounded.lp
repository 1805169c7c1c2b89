Maximize
 obj: n + flow
Subject To
 r1: 3 flow - n = 1
General
 n
End
