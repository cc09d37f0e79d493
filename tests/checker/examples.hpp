// Inputs with certificates that were worked out on paper, from the manual and without the engine.
#pragma once

#include <string>

namespace optface::testing {

// The unit square: x, y, 1 - x, 1 - y >= 0. Row 5 says 0 >= 0, and row 6 repeats row 1.
inline const std::string kSquare =
    "H-representation\nbegin\n6 3 integer\n0 1 0\n0 0 1\n1 -1 0\n1 0 -1\n0 0 0\n0 2 0\nend\n";
inline const std::string kSquareByGenerators =
    "optface-certificate 1\nconversion\ng 1 0 0\ng 1 1 0\ng 1 0 1\ng 1 1 1\n"
    "cover generators 1 2 3\ncell 1 0 2\ncell 2 0 1\ncell 3 1 3\ncell 4 2 3\n"
    "counts 4 0 0 complete\ndimension 2\nend\n";
inline const std::string kSquareByRows =
    "optface-certificate 1\nconversion\ng 1 0 0\ng 1 1 0\ng 1 0 1\ng 1 1 1\n"
    "cover rows 0 1 2\ncell 0 1 2\nwhole 1 1\ncell 2 1 4\nwhole 3 3\n"
    "counts 4 0 0 complete\ndimension 2\nend\n";

// x >= 0 and y = 0, the latter as two inequalities, with z free.
inline const std::string kHalfPlane =
    "H-representation\nbegin\n3 4 integer\n0 1 0 0\n0 0 1 0\n0 0 -1 0\nend\n";
inline const std::string kHalfPlaneProof =
    "optface-certificate 1\nconversion\nline 3:1\ng 1 0 0 0\ng 0 1 0 0\nimplied 2:1 3:1\n"
    "cover generators 0 1\nwhole 0 1\ncounts 1 1 1 complete\ndimension 2\nend\n";

// The optimal set is the unit square in (x, y) at z = 0. The row never binds it.
inline const std::string kBox =
    "Minimize\n obj: 0 x + 0 y + z + 5\nSubject To\n r: x + y <= 2\n"
    "Bounds\n x <= 1\n y <= 1\nEnd\n";
inline const std::string kBoxProof =
    "optface-certificate 1\noptimal\npoint 0:2 1:1 2:1\nprices 0:1\nvalue 5\n"
    "primal\ndirection 1:1\ndirection 2:1\nblocks 1 1\norigin 0:1\n"
    "block\ng 1 0\ng 1 1\ncover rows 0 1\nwhole 0 1\n"
    "block\ng 1 0\ng 1 1\ncover generators 1 2\nwhole 1 2\n"
    "counts 4 0 0 complete\ndimension 2\n"
    "dual\ncounts 1 0 0 complete\ndimension 0\nend\n";
inline const std::string kBoxAnswer = R"({"status": "optimal", "objective": "5",
 "sense": "minimize", "primal": {"dimension": 2, "complete": true,
  "counts": {"vertices": "4", "rays": "0", "lines": "0"}, "varying": ["x", "y"],
  "interior": {"x": "1/3", "y": "1/2"}, "lines": [], "base": {}, "rays": [],
  "ranges": {"x": ["0", "1"], "y": ["0", "1"]},
  "blocks": [
   {"dimension": 1, "counts": {"vertices": "2", "rays": "0"}, "varying": ["x"],
    "offsets": [{}, {"x": "1"}], "rays": [], "complete": true},
   {"dimension": 1, "counts": {"vertices": "2", "rays": "0"}, "varying": ["y"],
    "offsets": [{}, {"y": "1"}], "rays": [], "complete": true}],
  "vertices": [{}, {"y": "1"}]}})";

}  // namespace optface::testing
