Minimize
 cost: x + y
Subject To
 low: x + y >= 2
 high: x + y <= 1
End
