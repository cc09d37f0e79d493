option(OPTFACE_MPI "Build optface-mpi, if MPI is installed" ${PROJECT_IS_TOP_LEVEL})
if(NOT OPTFACE_MPI)
  return()
endif()

# A failed search is not cached, so MPI is found once it has been installed.
set(MPI_CXX_SKIP_MPICXX ON)
find_program(OPTFACE_MPI_COMPILER NAMES mpicxx mpiCC CC)
if(OPTFACE_MPI_COMPILER OR MPI_CXX_COMPILER OR MPI_HOME)
  find_package(MPI COMPONENTS CXX)
endif()
if(NOT MPI_CXX_FOUND)
  message(STATUS "optface-mpi is left out: it needs MPI (libopenmpi-dev)")
  return()
endif()

add_executable(optface-mpi main.cpp mpi_cluster.cpp)
target_link_libraries(optface-mpi PRIVATE optface_cli MPI::MPI_CXX)
