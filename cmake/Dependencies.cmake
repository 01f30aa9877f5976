find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# Each shared library adds to the start-up time, which is most of the cost of one icon.
# The C library stays shared, because iconv loads its tables through it.
set(suffixes ${CMAKE_FIND_LIBRARY_SUFFIXES})
if(SVGNORM_STATIC)
  list(PREPEND CMAKE_FIND_LIBRARY_SUFFIXES .a)
endif()
find_package(ZLIB REQUIRED)
find_library(PUGIXML_LIBRARY pugixml REQUIRED)
find_path(PUGIXML_INCLUDE_DIR pugixml.hpp REQUIRED)
set(CMAKE_FIND_LIBRARY_SUFFIXES ${suffixes})
