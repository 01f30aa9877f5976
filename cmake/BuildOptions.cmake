# Fused multiply-adds would make the output's last digits depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno)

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
endif()
if(SVGNORM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
