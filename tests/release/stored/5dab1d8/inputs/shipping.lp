\ Three mills supply five towns at the least cost. Ten of the fifteen routes are in a tie.
Minimize
 cost: 4 north_ash + 6 north_bay +  7 north_elm + 8 north_fir + 11 north_oak
     + 3 river_ash + 5 river_bay +  6 river_elm + 4 river_fir +  7 river_oak
     + 9 south_ash + 8 south_bay + 10 south_elm + 6 south_fir +  9 south_oak
Subject To
 north: north_ash + north_bay + north_elm + north_fir + north_oak <= 40
 river: river_ash + river_bay + river_elm + river_fir + river_oak <= 50
 south: south_ash + south_bay + south_elm + south_fir + south_oak <= 40
 ash: north_ash + river_ash + south_ash >= 20
 bay: north_bay + river_bay + south_bay >= 30
 elm: north_elm + river_elm + south_elm >= 25
 fir: north_fir + river_fir + south_fir >= 20
 oak: north_oak + river_oak + south_oak >= 25
End
