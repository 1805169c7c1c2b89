\ The optimum enters E before the bound reaches it, so a stop test on C alone misses it.
\ A counterexample to the fixes in the paper by Moazzez and Cheung, made for this project.
Minimize
 cost: x1 + 2 x2
Subject To
 r1: 2 x1 + x2 >= 1
Binary
 x1 x2
End
