# find_package(svgnorm) gives the program svgnorm::svgnorm, the library svgnorm::convert, and the
# function svgnorm_add_assets. It looks for nothing else, so a project needs no compiler to use it.

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(svgnorm_FOUND FALSE)
  set(svgnorm_NOT_FOUND_MESSAGE "svgnorm's package needs CMake 3.20 or later")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/svgnormTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/svgnormAssets.cmake)
