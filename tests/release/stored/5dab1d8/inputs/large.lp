\ The optima are half of a cube of dimension 18: one block of many vertices.
Minimize
 cost: z
Subject To
 half: z
 + 2 x0 + 2 x1 + 2 x2 + 2 x3 + 2 x4 + 2 x5 + 2 x6 + 2 x7 + 2 x8 + 2 x9
 + 2 x10 + 2 x11 + 2 x12 + 2 x13 + 2 x14 + 2 x15 + 2 x16 + 2 x17 <= 19
Bounds
 x0 <= 1
 x1 <= 1
 x2 <= 1
 x3 <= 1
 x4 <= 1
 x5 <= 1
 x6 <= 1
 x7 <= 1
 x8 <= 1
 x9 <= 1
 x10 <= 1
 x11 <= 1
 x12 <= 1
 x13 <= 1
 x14 <= 1
 x15 <= 1
 x16 <= 1
 x17 <= 1
End
