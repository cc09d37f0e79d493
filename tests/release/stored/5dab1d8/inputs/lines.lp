\ Both optimal sets have a line and a ray. The sides of the square move the same variables.
Minimize
 cost: z + 1/3
Subject To
 sum: 1 <= x + y <= 3
 gap: -1 <= x - y <= 1
 open: r + u - v >= 1
 link: z - w = 0.5
 twice: 2 z - 2 w = 1
 floor: w <= 0
Bounds
 x free
 y free
 u free
 v free
End
