Minimize
 obj: 90 on0 + 2 keep0 + 97 on1 + 1.5 keep1 + 104 on2 + 2 keep2 + 90 on3 + 1.5 keep3 + 97 on4 + 2 keep4 + 104 on5 + 1.5 keep5 + 90 on6 + 2 keep6 + 97 on7 + 1.5 keep7 + 104 on8 + 2 keep8 + 90 on9 + 1.5 keep9 + 97 on10 + 2 keep10 + 104 on11 + 1.5 keep11
Subject To
 meet0: make0 - keep0 = 31.5
 cap0: make0 - 170 on0 <= 0
 meet1: make1 + keep0 - keep1 = 17.5
 cap1: make1 - 170 on1 <= 0
 meet2: make2 + keep1 - keep2 = 44.5
 cap2: make2 - 170 on2 <= 0
 meet3: make3 + keep2 - keep3 = 26.5
 cap3: make3 - 170 on3 <= 0
 meet4: make4 + keep3 - keep4 = 38.5
 cap4: make4 - 170 on4 <= 0
 meet5: make5 + keep4 - keep5 = 12.5
 cap5: make5 - 170 on5 <= 0
 meet6: make6 + keep5 - keep6 = 29.5
 cap6: make6 - 170 on6 <= 0
 meet7: make7 + keep6 - keep7 = 41.5
 cap7: make7 - 170 on7 <= 0
 meet8: make8 + keep7 - keep8 = 8.5
 cap8: make8 - 170 on8 <= 0
 meet9: make9 + keep8 - keep9 = 35.5
 cap9: make9 - 170 on9 <= 0
 meet10: make10 + keep9 - keep10 = 22.5
 cap10: make10 - 170 on10 <= 0
 meet11: make11 + keep10 - keep11 = 47.5
 cap11: make11 - 170 on11 <= 0
Binary
 on0 on1 on2 on3 on4 on5 on6 on7 on8 on9 on10 on11
End
