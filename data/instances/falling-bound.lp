\ With both printed fixes the bound reaches 4 before the optimum is in C, then falls.
\ A counterexample to the fixes in the paper by Moazzez and Cheung, made for this project.
Minimize
 cost: x1 + 2 x2
Subject To
 r1: x1 + x2 >= 3
Bounds
 x1 <= 2
 x2 <= 1
General
 x1 x2
End
