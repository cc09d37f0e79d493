\ for model browsing
Minimize
 a-b + 2 * y
such that
 3 >= a-b + y >= -inf
Bounds
 y <= 3
 y free
Generals
 y
Binaries
 z
Semi-continuous
End
