# A user's project. It fetches optface if it is given a URL, and otherwise finds an installed one.
cmake_minimum_required(VERSION 3.21)
project(user CXX)
set(CMAKE_CXX_STANDARD 17)

if(URL)
  include(FetchContent)
  FetchContent_Declare(optface GIT_REPOSITORY ${URL} GIT_TAG ${TAG})
  FetchContent_MakeAvailable(optface)
else()
  find_package(optface 0.1 REQUIRED)
endif()

add_executable(user user.cpp)
target_compile_options(user PRIVATE -Wall -Wextra -Wpedantic -Werror)
target_link_libraries(user PRIVATE optface::optface)
