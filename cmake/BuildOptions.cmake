# Fused multiply-adds, or an unsigned char, would make the output depend on the processor.
add_compile_options(-ffp-contract=off -fsigned-char -fno-math-errno -ffunction-sections -fdata-sections)
add_compile_options(-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
if(EMSCRIPTEN)
  add_compile_options(-Oz -fwasm-exceptions -fno-rtti -flto)
  # The module has one thread, and never exits.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-threadsafe-statics> $<$<COMPILE_LANGUAGE:CXX>:-fno-c++-static-destructors>)
  # With -Oz, Emscripten would forbid inlining, which makes the code both larger and slower.
  add_compile_options(-finline-functions)
  # Every engine that has those exceptions has these instructions, which save code.
  add_compile_options(-msign-ext -mnontrapping-fptoint)
  # Nothing is printed by locale, or from these types.
  add_compile_definitions("FMT_STATIC_THOUSANDS_SEPARATOR=','" FMT_USE_INT128=0 FMT_USE_FLOAT128=0 FMT_USE_LONG_DOUBLE=0)
  add_link_options(-fwasm-exceptions -flto)
elseif(WIN32)
  add_compile_definitions(WIN32_LEAN_AND_MEAN NOMINMAX=1)
endif()

set(SVGNORM_WARNINGS -Wall -Wextra -Wconversion -Wshadow)
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  list(APPEND SVGNORM_WARNINGS -Wno-sign-conversion) # not part of GCC's -Wconversion
endif()
if(SVGNORM_WERROR)
  list(APPEND SVGNORM_WARNINGS -Werror)
endif()

if(SVGNORM_SANITIZE)
  add_compile_options(-fsanitize=${SVGNORM_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SVGNORM_SANITIZE})
  set(SVGNORM_STATIC OFF)
elseif(SVGNORM_LTO AND CMAKE_BUILD_TYPE STREQUAL Release)
  include(CheckIPOSupported)
  check_ipo_supported(RESULT CMAKE_INTERPROCEDURAL_OPTIMIZATION)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-ffat-lto-objects>) # for the installed library
endif()
if(SVGNORM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
