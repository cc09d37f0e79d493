# All that scripts/run and scripts/test need, for a machine without root or apt. Beside a package
# stands the Debian package that it replaces, by which scripts/install-packages knows when to ask
# for it.
name: optface
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The program
  - cxx-compiler     # g++
  - cmake            # cmake
  - make             # make
  - cli11            # libcli11-dev
  - coin-or-clp      # coinor-libclp-dev
  - fmt              # libfmt-dev
  - gmp              # libgmp-dev
  - libabseil        # libabsl-dev
  - libflint         # libflint-dev
  - nlohmann_json    # nlohmann-json3-dev
  - pugixml          # libpugixml-dev
  - zlib             # zlib1g-dev
  # Clp loads BLAS. OpenBLAS would start threads and reserve more memory than `ulimit -v` may allow.
  - libblas=*=*netlib
  - liblapack=*=*netlib

  # The Python package and optface-mpi
  - python           # python3
  - pybind11         # pybind11-dev
  - openmpi          # libopenmpi-dev

  # The tests
  - git              # git
  - gmock            # libgmock-dev
  - gtest            # libgtest-dev
  - pip              # python3-pip
  - pkg-config       # pkg-config
  - setuptools       # python3-setuptools
  - wheel            # python3-wheel
  - cobra            # python3-cobra
  - matplotlib-base  # python3-matplotlib
  - numpy            # python3-numpy
  - pandas           # python3-pandas
  - pulp             # python3-pulp
  - scipy            # python3-scipy
  - highspy
  - linopy
  - pyomo

  # What the tests and the benchmark compare with
  - benchmark        # libbenchmark-dev
  - cddlib           # libcdd-tools
  - coin-or-cbc      # coinor-cbc
  - glpk             # glpk-utils
  - lrslib           # lrslib
  - normaliz         # normaliz-bin
  - qhull            # qhull-bin
