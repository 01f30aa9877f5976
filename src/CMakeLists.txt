set(page ${CMAKE_CURRENT_SOURCE_DIR}/report/page)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             ${page}/preview.html ${page}/preview.css ${page}/preview.js)
file(READ ${page}/preview.css PREVIEW_CSS)
file(READ ${page}/preview.js PREVIEW_JS)
file(READ ${page}/preview.html PREVIEW_HTML)
string(CONFIGURE "${PREVIEW_HTML}" PREVIEW_HTML @ONLY)
configure_file(${page}/preview_page.hpp.in preview_page.hpp @ONLY)

file(GLOB core_sources CONFIGURE_DEPENDS
     platform/*.cpp geometry/*.cpp outline/*.cpp text/*.cpp path/*.cpp xml/*.cpp css/*.cpp svg/*.cpp
     normalize/*.cpp rewrite/*.cpp scene/*.cpp convert/*.cpp)
add_library(svgnorm_core STATIC ${core_sources})
target_include_directories(svgnorm_core PUBLIC .)
target_include_directories(svgnorm_core SYSTEM PUBLIC ${PUGIXML_INCLUDE_DIR}
                           $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(svgnorm_core PUBLIC ${PUGIXML_LIBRARY} Threads::Threads ZLIB::ZLIB)
target_compile_options(svgnorm_core PRIVATE ${SVGNORM_WARNINGS})

file(GLOB program_sources CONFIGURE_DEPENDS report/*.cpp io/*.cpp cli/*.cpp)
add_executable(svgnorm ${program_sources})
set_target_properties(svgnorm PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(svgnorm PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(svgnorm PRIVATE svgnorm_core CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_options(svgnorm PRIVATE ${SVGNORM_WARNINGS})
target_compile_definitions(svgnorm PRIVATE SVGNORM_VERSION="${PROJECT_VERSION}"
                           SVGNORM_RELEASE_DATE="${SVGNORM_RELEASE_DATE}")
if(SVGNORM_SANITIZE) # only for speed in CI: the plain build still catches a missing include
  target_precompile_headers(svgnorm_core PRIVATE <algorithm> <cmath> <functional> <map> <memory> <optional>
                            <span> <string> <unordered_map> <variant> <vector>)
  target_precompile_headers(svgnorm REUSE_FROM svgnorm_core)
endif()
if(SVGNORM_STATIC)
  target_link_options(svgnorm PRIVATE -static-libstdc++ -static-libgcc -Wl,--gc-sections -Wl,--exclude-libs,ALL)
endif()
