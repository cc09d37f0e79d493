NAME integer
OBJSENSE
 MAX
ROWS
 N gain
 L cap
 E loop
COLUMNS
 M1 'MARKER' 'INTORG'
 n gain 1 cap 2
 M2 'MARKER' 'INTEND'
 a loop 1
 b loop -1
RHS
 rhs cap 3
BOUNDS
 UP bound n 5
 UP bound a 1000
 UP bound b 1000
ENDATA
