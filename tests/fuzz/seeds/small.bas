NAME          small
 XU x         r
 UL z
 BS y
ENDATA
