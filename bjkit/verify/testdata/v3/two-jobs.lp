\ Two jobs share a machine, and y says that the first goes first.
Minimize
 obj: span + 0 s + 0 t + 0 y
Subject To
 first: span - s >= 3
 second: span - t >= 2.5
 before: t - s - 10 y >= -7
 after: s - t + 10 y >= 2.5
 spare: s + t <= 100
Binary
 y
End
