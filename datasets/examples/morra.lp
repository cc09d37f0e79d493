\ Three-finger Morra. Each player shows 1, 2 or 3 fingers and guesses the other's. One who alone
\ guesses right wins as many points as there are fingers. s1g3 is how often we show 1 and guess 3;
\ the row vs_s1g3 says that we gain at least `value` against an opponent who does that.
Maximize
 gain: value
Subject To
 vs_s1g1: value + 2 s1g2 + 2 s1g3 - 3 s2g1 - 4 s3g1 <= 0
 vs_s1g2: value - 2 s1g1 + 3 s2g2 + 3 s2g3 - 4 s3g1 <= 0
 vs_s1g3: value - 2 s1g1 - 3 s2g1 + 4 s3g2 + 4 s3g3 <= 0
 vs_s2g1: value + 3 s1g1 + 3 s1g3 - 4 s2g2 - 5 s3g2 <= 0
 vs_s2g2: value - 3 s1g2 + 4 s2g1 + 4 s2g3 - 5 s3g2 <= 0
 vs_s2g3: value - 3 s1g2 - 4 s2g2 + 5 s3g1 + 5 s3g3 <= 0
 vs_s3g1: value + 4 s1g1 + 4 s1g2 - 5 s2g3 - 6 s3g3 <= 0
 vs_s3g2: value - 4 s1g3 + 5 s2g1 + 5 s2g2 - 6 s3g3 <= 0
 vs_s3g3: value - 4 s1g3 - 5 s2g3 + 6 s3g1 + 6 s3g2 <= 0
 total: s1g1 + s1g2 + s1g3 + s2g1 + s2g2 + s2g3 + s3g1 + s3g2 + s3g3 = 1
Bounds
 value free
End
