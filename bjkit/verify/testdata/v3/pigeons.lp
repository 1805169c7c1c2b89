\ Three pigeons do not fit two holes.
Minimize
 obj: 0 a1 + 0 a2 + 0 b1 + 0 b2 + 0 c1 + 0 c2
Subject To
 a: a1 + a2 >= 1
 b: b1 + b2 >= 1
 c: c1 + c2 >= 1
 first: a1 + b1 + c1 <= 1
 second: a2 + b2 + c2 <= 1
Binary
 a1 a2 b1 b2 c1 c2
End
