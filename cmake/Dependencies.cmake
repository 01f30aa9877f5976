# Gives the targets svgnorm_headers, for the libraries that are only headers, and
# SVGNORM_LIBRARIES and SVGNORM_THIRD_PARTY_SOURCES for the rest.

add_library(svgnorm_headers INTERFACE)
if(SVGNORM_THIRD_PARTY)
  target_include_directories(svgnorm_headers SYSTEM INTERFACE ${SVGNORM_THIRD_PARTY})
  target_compile_definitions(svgnorm_headers INTERFACE PUGIXML_NO_XPATH PUGIXML_NO_STL)
  set(SVGNORM_THIRD_PARTY_SOURCES ${SVGNORM_THIRD_PARTY}/pugixml.cpp)
else()
  find_package(CLI11 REQUIRED)
  find_package(fmt REQUIRED)
  find_package(nlohmann_json REQUIRED)
  find_path(PUGIXML_INCLUDE_DIR pugixml.hpp REQUIRED)
  find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h REQUIRED) # its own target would link a shared library
  target_include_directories(svgnorm_headers SYSTEM INTERFACE ${PUGIXML_INCLUDE_DIR} ${TOMLPLUSPLUS_INCLUDE_DIR}
                             $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(svgnorm_headers INTERFACE CLI11::CLI11 nlohmann_json::nlohmann_json)
endif()

# Each shared library adds to the start-up time, which is most of the cost of one icon.
# The C library stays shared, because iconv loads its tables through it.
set(suffixes ${CMAKE_FIND_LIBRARY_SUFFIXES})
if(SVGNORM_STATIC)
  list(PREPEND CMAKE_FIND_LIBRARY_SUFFIXES .a)
endif()
set(SVGNORM_LIBRARIES "")
if(NOT SVGNORM_THIRD_PARTY)
  find_library(PUGIXML_LIBRARY pugixml REQUIRED)
  list(APPEND SVGNORM_LIBRARIES $<BUILD_INTERFACE:${PUGIXML_LIBRARY}> $<INSTALL_INTERFACE:-lpugixml>)
endif()
if(NOT EMSCRIPTEN)
  find_package(ZLIB REQUIRED)
  find_package(Threads REQUIRED)
  list(APPEND SVGNORM_LIBRARIES $<BUILD_INTERFACE:ZLIB::ZLIB> $<BUILD_INTERFACE:Threads::Threads>
       $<INSTALL_INTERFACE:-lz> $<INSTALL_INTERFACE:-pthread>)
endif()
set(CMAKE_FIND_LIBRARY_SUFFIXES ${suffixes})

if(UNIX AND NOT EMSCRIPTEN)
  # GNU libiconv's header may stand beside those of our libraries, and hide the C library's.
  include(CheckCXXSourceCompiles)
  include(CMakePushCheckState)
  cmake_push_check_state(RESET)
  set(CMAKE_REQUIRED_INCLUDES ${PUGIXML_INCLUDE_DIR} ${ZLIB_INCLUDE_DIRS})
  if(NOT SVGNORM_THIRD_PARTY)
    set(CMAKE_REQUIRED_LIBRARIES CLI11::CLI11 nlohmann_json::nlohmann_json fmt::fmt-header-only)
  endif()
  check_cxx_source_compiles("#include <iconv.h>\nint main() { return iconv_close(iconv_open(\"\", \"\")); }" Iconv_IS_BUILT_IN)
  cmake_pop_check_state()
  find_package(Iconv REQUIRED)
  if(NOT Iconv_IS_BUILT_IN)
    list(APPEND SVGNORM_LIBRARIES $<BUILD_INTERFACE:Iconv::Iconv> $<INSTALL_INTERFACE:-liconv>)
  endif()
endif()
