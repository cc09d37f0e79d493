Maximize
 gain: x + y
Subject To
 gap: x - y <= 1
End
