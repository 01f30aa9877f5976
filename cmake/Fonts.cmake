# Gives the target svgnorm_font_headers, and SVGNORM_FONT_VARIANTS, SVGNORM_FONT_OBJECTS and
# SVGNORM_FONT_LIBRARIES. HarfBuzz, woff2 and Brotli come from SVGNORM_FONT_SOURCES, or else from the system.
# Without them svgnorm still builds, and says what it cannot do when it meets text or WOFF2.

add_library(svgnorm_font_headers INTERFACE)
set(SVGNORM_FONT_VARIANTS text/fonts/harfbuzz/*.cpp text/fonts/woff2/*.cpp)
set(SVGNORM_FONT_OBJECTS "")
set(SVGNORM_FONT_LIBRARIES "")

if(SVGNORM_FONT_SOURCES)
  set(from ${SVGNORM_FONT_SOURCES})
  target_include_directories(svgnorm_font_headers SYSTEM INTERFACE
    ${from}/harfbuzz/src ${from}/woff2/include ${from}/brotli/c/include)
  # With C++ names, this copy cannot take the place of a HarfBuzz that the library's user links.
  target_compile_definitions(svgnorm_font_headers INTERFACE HB_BEGIN_DECLS= HB_END_DECLS=)

  file(GLOB brotli ${from}/brotli/c/common/*.c ${from}/brotli/c/dec/*.c)
  set_source_files_properties(${brotli} PROPERTIES LANGUAGE CXX) # so that no C compiler is needed
  set(woff2 table_tags.cc variable_length.cc woff2_common.cc woff2_dec.cc woff2_out.cc)
  list(TRANSFORM woff2 PREPEND ${from}/woff2/src/)
  add_library(svgnorm_fonts OBJECT ${from}/harfbuzz/src/harfbuzz.cc ${woff2} ${brotli})
  target_link_libraries(svgnorm_fonts PRIVATE svgnorm_font_headers)
  # HB_TINY and HB_LEAN would remove drawing. These remove only what is never called.
  foreach(part ATEXIT BUFFER_MESSAGE BUFFER_SERIALIZE BUFFER_VERIFY FACE_COLLECT_UNICODES GETENV HINTING
          LAYOUT_COLLECT_GLYPHS LAYOUT_FEATURE_PARAMS MATH META MMAP OPEN OT_FONT_GLYPH_NAMES SETLOCALE STYLE
          SUBSET_LAYOUT)
    target_compile_definitions(svgnorm_fonts PRIVATE HB_NO_${part})
  endforeach()
  target_compile_definitions(svgnorm_fonts PRIVATE HB_DISABLE_DEPRECATED $<$<BOOL:${EMSCRIPTEN}>:HB_NO_MT>)
  target_compile_options(svgnorm_fonts PRIVATE -w -Os)
  set_source_files_properties(${from}/harfbuzz/src/harfbuzz.cc PROPERTIES COMPILE_OPTIONS "-fno-exceptions;-fno-rtti")
  set_target_properties(svgnorm_fonts PROPERTIES CXX_STANDARD 17 CXX_VISIBILITY_PRESET hidden)
  if(EMSCRIPTEN) # which has no zlib of its own, for WOFF and gzip
    enable_language(C)
    set(zlib adler32.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c uncompr.c zutil.c)
    list(TRANSFORM zlib PREPEND ${from}/zlib/)
    target_sources(svgnorm_fonts PRIVATE ${zlib})
    target_include_directories(svgnorm_font_headers SYSTEM INTERFACE ${from}/zlib)
  elseif(UNIX)
    set_target_properties(svgnorm_fonts PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
  set(SVGNORM_FONT_OBJECTS $<TARGET_OBJECTS:svgnorm_fonts>)
  return()
endif()

macro(svgnorm_use_system_font_library name library folder loss)
  find_library(SVGNORM_${name}_LIBRARY ${library})
  if(SVGNORM_${name}_LIBRARY AND SVGNORM_${name}_INCLUDE_DIR)
    target_include_directories(svgnorm_font_headers SYSTEM INTERFACE ${SVGNORM_${name}_INCLUDE_DIR})
    list(APPEND SVGNORM_FONT_LIBRARIES $<BUILD_INTERFACE:${SVGNORM_${name}_LIBRARY}> $<INSTALL_INTERFACE:-l${library}>)
  else()
    message(STATUS "svgnorm: ${name} is not found, so this build cannot ${loss}")
    list(TRANSFORM SVGNORM_FONT_VARIANTS REPLACE "${folder}/[*]" "without/${folder}")
  endif()
endmacro()

find_path(SVGNORM_harfbuzz_INCLUDE_DIR hb-draw.h PATH_SUFFIXES harfbuzz)
if(SVGNORM_harfbuzz_INCLUDE_DIR)
  file(STRINGS ${SVGNORM_harfbuzz_INCLUDE_DIR}/hb-version.h too_old REGEX "define HB_VERSION_MAJOR [0-3]$")
  if(too_old) # drawing came with version 4
    set(SVGNORM_harfbuzz_INCLUDE_DIR "")
  endif()
endif()
find_path(SVGNORM_woff2_INCLUDE_DIR woff2/decode.h)
find_path(SVGNORM_brotli_INCLUDE_DIR brotli/decode.h)
svgnorm_use_system_font_library(harfbuzz harfbuzz harfbuzz "outline text")
svgnorm_use_system_font_library(woff2 woff2dec woff2 "read WOFF2 fonts")
svgnorm_use_system_font_library(brotli brotlidec woff2 "read WOFF2 fonts")
