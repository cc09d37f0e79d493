\ Two mills supply three towns at the least cost. Several plans tie, and so do the prices.
Minimize
 cost: 4 north_ash + 6 north_bay + 9 north_elm
     + 5 south_ash + 7 south_bay + 8 south_elm
Subject To
 north: north_ash + north_bay + north_elm <= 30
 south: south_ash + south_bay + south_elm <= 30
 ash: north_ash + south_ash >= 20
 bay: north_bay + south_bay >= 25
 elm: north_elm + south_elm >= 15
End
