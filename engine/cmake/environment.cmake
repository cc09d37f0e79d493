# Where libraries and Python come from. An active conda environment that has FLINT supplies them
# all: its compiler has C and C++ libraries of its own, with which the system's do not mix.
set(conda "")
if(PROJECT_IS_TOP_LEVEL AND DEFINED ENV{CONDA_PREFIX} AND EXISTS "$ENV{CONDA_PREFIX}/include/flint")
  set(conda "$ENV{CONDA_PREFIX}")
endif()
set(OPTFACE_CONDA_PREFIX "${conda}" CACHE STRING "The conda environment of this build, if any")

if(OPTFACE_CONDA_PREFIX)
  list(APPEND CMAKE_PREFIX_PATH ${OPTFACE_CONDA_PREFIX})
  list(APPEND CMAKE_IGNORE_PREFIX_PATH / /usr /usr/local /opt/homebrew /opt/local)
  # CMake leaves out of the run path the folders that the compiler searches by itself.
  list(APPEND CMAKE_BUILD_RPATH ${OPTFACE_CONDA_PREFIX}/lib)
  list(APPEND CMAKE_INSTALL_RPATH ${OPTFACE_CONDA_PREFIX}/lib)
  if(APPLE)  # libc++ is the environment's, however old the system's may be
    add_compile_definitions(_LIBCPP_DISABLE_AVAILABILITY)
  endif()
endif()

# Debian installs packages for its own interpreter, which need not be first on the path.
find_program(OPTFACE_PYTHON python3 HINTS /usr/bin)
