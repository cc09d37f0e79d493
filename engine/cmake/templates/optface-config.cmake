# find_package(optface) gives the target optface::optface, which brings GMP with it.
find_path(optface_GMPXX_INCLUDE_DIR gmpxx.h)
find_library(optface_GMPXX_LIBRARY gmpxx)
find_library(optface_GMP_LIBRARY gmp)
if(NOT optface_GMPXX_INCLUDE_DIR OR NOT optface_GMPXX_LIBRARY OR NOT optface_GMP_LIBRARY)
  set(optface_FOUND FALSE)
  set(optface_NOT_FOUND_MESSAGE "optface needs GMP with its C++ classes (Debian: libgmp-dev)")
elseif(NOT TARGET optface::optface)
  include("${CMAKE_CURRENT_LIST_DIR}/optface-targets.cmake")
  target_include_directories(optface::optface INTERFACE "${optface_GMPXX_INCLUDE_DIR}")
  target_link_libraries(optface::optface INTERFACE
    "${optface_GMPXX_LIBRARY}" "${optface_GMP_LIBRARY}")
endif()
