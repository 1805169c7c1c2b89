\ Example 1 of the paper. Its trace uses the basis x3, x4. Optimum 5 at (2, 1, 1, 0).
\ The paper is by Moazzez and Cheung, on the algorithm of Burdet and Johnson.
Minimize
 cost: x1 + 3 x2
Subject To
 r1: - 0.5 x2 + x3 = 0.5
 r2: - x1 + x2 + x4 = -1
General
 x1 x2 x3 x4
End
