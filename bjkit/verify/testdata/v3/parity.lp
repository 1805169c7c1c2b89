\ Twice a number is even, so it is not 3 more than the z that the other rows put at 0.
Minimize
 obj: 0 x + 0 y + 0 z
Subject To
 low: z >= 0
 high: z <= 0
 odd: 2 x - 4 y - z = 3
General
 x y z
End
