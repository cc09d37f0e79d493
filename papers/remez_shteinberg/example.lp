\ Small enough to check by hand, and degenerate in both of the paper's senses: k = 2 and l = 1.
Maximize
 w: 2 x1 + 2 x2 - 2 x3 + x4
Subject To
 a: x1 + x2 - x3 + x4 <= 4
 b: x1 - x3 <= 3
 c: x1 + x2 - x3 + 2 x4 <= 4
End
