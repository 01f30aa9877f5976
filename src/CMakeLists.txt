include(cli/report/page/EmbedPage.cmake)

foreach(list inner_loops library_sources command_sources sources) # a parent project may have these
  unset(${list})
endforeach()

if(WIN32)
  set(encodings support/encodings/windows/*.cpp)
else()
  set(encodings support/encodings/iconv/*.cpp)
endif()
# The way of a path, from its text to its pieces and back, is one unit.
set(inner_units arc/*.cpp,svg/path/*.cpp,rewrite/path/*.cpp geometry/*.cpp geometry/outline/*.cpp
                geometry/glyph/*.cpp geometry/toolpath/*.cpp)
svgnorm_append_sources(library_sources
  scene/read/*.cpp scene/read/*/*.cpp scene/passes/*.cpp scene/passes/effects/*.cpp scene/machine/*.cpp scene/write/*.cpp
  scene/*.cpp,scene/picture/*.cpp,scene/merged/*.cpp scene/model/*.cpp,scene/context/*.cpp
  text/fonts/*.cpp ${SVGNORM_FONT_VARIANTS} text/unicode/*.cpp,text/typeset/*.cpp text/label/*.cpp
  svg/css/*.cpp svg/document/*.cpp svg/xml/*.cpp rewrite/*.cpp rewrite/normalize/*.cpp rewrite/source/*.cpp
  ${inner_units}
  api/*.cpp api/options/*.cpp api/library/*.cpp messages/*.cpp support/*.cpp,support/threads/*.cpp ${encodings})
svgnorm_append_sources(command_sources cli/*.cpp cli/config/*.cpp,cli/report/*.cpp support/files/*.cpp api/system/*.cpp)

# All that a user of the library sees is its one header.
add_library(svgnorm_convert STATIC ${library_sources} ${SVGNORM_THIRD_PARTY_SOURCES} ${SVGNORM_FONT_OBJECTS})
add_library(svgnorm::convert ALIAS svgnorm_convert)
set_target_properties(svgnorm_convert PROPERTIES OUTPUT_NAME svgnorm EXPORT_NAME convert)
target_compile_features(svgnorm_convert INTERFACE cxx_std_17)
target_include_directories(svgnorm_convert PRIVATE . PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>)
target_link_libraries(svgnorm_convert PRIVATE $<BUILD_INTERFACE:svgnorm_headers> $<BUILD_INTERFACE:svgnorm_font_headers>
                      ${SVGNORM_LIBRARIES} ${SVGNORM_FONT_LIBRARIES})
target_compile_options(svgnorm_convert PRIVATE ${SVGNORM_WARNINGS})
set_source_files_properties(${SVGNORM_THIRD_PARTY_SOURCES} PROPERTIES COMPILE_OPTIONS -w)
if(UNIX AND NOT EMSCRIPTEN) # so that it can go into a shared library, at no cost to the program
  set_target_properties(svgnorm_convert PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endif()

# The library with its inner headers, for the program, the tests and the benchmarks.
add_library(svgnorm_core INTERFACE)
target_include_directories(svgnorm_core INTERFACE .)
target_link_libraries(svgnorm_core INTERFACE svgnorm_convert svgnorm_headers)

add_library(svgnorm_command OBJECT EXCLUDE_FROM_ALL ${command_sources})
target_include_directories(svgnorm_command PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(svgnorm_command PUBLIC svgnorm_core)
target_compile_options(svgnorm_command PRIVATE ${SVGNORM_WARNINGS})
target_compile_definitions(svgnorm_command PRIVATE SVGNORM_VERSION="${PROJECT_VERSION}"
                           SVGNORM_RELEASE_DATE="${SVGNORM_RELEASE_DATE}")

add_library(svgnorm_toml OBJECT EXCLUDE_FROM_ALL cli/config/toml/reader.cpp)
target_link_libraries(svgnorm_toml PRIVATE svgnorm_core)
target_compile_options(svgnorm_toml PRIVATE ${SVGNORM_WARNINGS})

# The arguments after the name are the sources for one system.
function(svgnorm_add_program name)
  svgnorm_append_sources(sources ${ARGN})
  add_executable(${name} support/threads/cores.cpp ${sources})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE svgnorm_command $<$<NOT:$<STREQUAL:${name},svgnorm-arcs>>:svgnorm_toml>)
  target_compile_options(${name} PRIVATE ${SVGNORM_WARNINGS})
  if(SVGNORM_STATIC AND CMAKE_SYSTEM_NAME STREQUAL Linux)
    target_link_options(${name} PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections,--exclude-libs,ALL)
  endif()
  if(NOT SVGNORM_IS_TOP_LEVEL)
    set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

if(EMSCRIPTEN)
  svgnorm_add_program(svgnorm cli/node/*.cpp api/wasm/*.cpp support/files/node/*.cpp support/files/without/*.cpp)
  set_target_properties(svgnorm PROPERTIES OUTPUT_NAME svgnorm-flatten)
  # The main job gets a module of its own, which starts sooner: stand-ins leave out flattening and TOML.
  svgnorm_add_program(svgnorm-arcs cli/node/*.cpp api/wasm/*.cpp api/wasm/arcs_only/*.cpp cli/config/without/*.cpp
                      support/files/node/*.cpp support/files/without/*.cpp)
  set_target_properties(svgnorm-arcs PROPERTIES OUTPUT_NAME svgnorm)
  foreach(module svgnorm svgnorm-arcs)
    set_target_properties(${module} PROPERTIES SUFFIX .wasm)
    target_link_options(${module} PRIVATE --no-entry -sSTANDALONE_WASM -sERROR_ON_UNDEFINED_SYMBOLS=0
                        -sWARN_ON_UNDEFINED_SYMBOLS=0 -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -Os)
  endforeach()
  # Node.js compiles what it runs at each start, so only the inner loops give size for speed.
  svgnorm_append_sources(inner_loops ${inner_units})
  set_source_files_properties(${inner_loops} PROPERTIES COMPILE_OPTIONS -O2)
elseif(WIN32)
  svgnorm_add_program(svgnorm main.cpp support/files/windows/*.cpp support/files/without/*.cpp)
  target_link_libraries(svgnorm PRIVATE ntdll)
  target_link_options(svgnorm PRIVATE -static LINKER:--gc-sections,--stack,8388608,--no-insert-timestamp)
else()
  include(${PROJECT_SOURCE_DIR}/cmake/SystemFeatures.cmake)
  set(posix_sources main.cpp support/files/posix/*.cpp)
  if(SVGNORM_HAS_TMPFILE)
    svgnorm_add_program(svgnorm ${posix_sources})
  else()
    svgnorm_add_program(svgnorm ${posix_sources} support/files/without/unnamed_files.cpp)
  endif()
  target_compile_definitions(svgnorm PRIVATE ${SVGNORM_FEATURES})
  if(SVGNORM_IS_TOP_LEVEL AND BUILD_TESTING) # as on a system that has none of the features
    svgnorm_add_program(svgnorm-posix ${posix_sources} support/files/without/unnamed_files.cpp)
  endif()
endif()
add_executable(svgnorm::svgnorm ALIAS svgnorm)
