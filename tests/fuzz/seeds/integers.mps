OBJNAME
 gain
ROWS
 N other
 N gain
 L cap
COLUMNS
 m 'MARKER' 'INTORG'
 x gain 1.5D1 cap 2/3
 m 'MARKER' 'INTEND'
 y cap 1 $ comment
 z other 1
RHS
 cap 4
BOUNDS
 LI b x -1
 BV b y
 FR z 0
ENDATA
