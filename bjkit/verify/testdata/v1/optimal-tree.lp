Maximize
 worth: 19 a + 17 b + 13 c + 11 d + 7 e
Subject To
 weight: 12 a + 11 b + 9 c + 8 d + 5 e <= 38
 volume: 3 a + 7 b + 5 c + 2 d + 6 e <= 21
Binary
 a b c d e
End
