\ Example 2 of the paper with c2 = 5. Its basis is x3. Optimum 5 at (0, 1, 0).
\ The paper is by Moazzez and Cheung, on the algorithm of Burdet and Johnson.
Minimize
 cost: x1 + 5 x2
Subject To
 r1: x1 + 0.5 x2 + x3 = 0.5
General
 x1 x2 x3
End
