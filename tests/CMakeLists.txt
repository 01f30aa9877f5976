find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

svgnorm_append_sources(unit_sources [a-r]*/*_test.cpp,[a-r]*/*/*_test.cpp [s-z]*/*_test.cpp,[s-z]*/*/*_test.cpp
                       helpers/*.cpp) # halves, for two cores
add_executable(unit_tests ${unit_sources} ../src/support/threads/cores.cpp)
target_include_directories(unit_tests PRIVATE .)
target_compile_definitions(unit_tests PRIVATE SVGNORM_TESTDATA="${PROJECT_SOURCE_DIR}/testdata")
target_link_libraries(unit_tests PRIVATE svgnorm_core GTest::gtest_main rapidcheck)
set_target_properties(unit_tests PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
include(GoogleTest)
gtest_discover_tests(unit_tests DISCOVERY_TIMEOUT 60
                     PROPERTIES LABELS unit ENVIRONMENT "RC_PARAMS=seed=1 max_success=400")

# Each file drives the real binary, and is one test to CTest.
file(GLOB end_to_end_tests CONFIGURE_DEPENDS e2e/test_*.py)
if(SVGNORM_SANITIZE) # such a build is not one to install
  list(FILTER end_to_end_tests EXCLUDE REGEX "test_(packages|guides)[.]py")
endif()
# These need no browser, and no drawing or CAD program.
set(command_tests accuracy builds faults files first_use flatten fonts includes inputs large_drawings large_files
    limits manual messages prune safety source_files spellings curves_and_roots)
list(TRANSFORM command_tests PREPEND test_)
foreach(file ${end_to_end_tests})
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME e2e.${name} COMMAND Python3::Interpreter -B ${file})
  set_tests_properties(e2e.${name} PROPERTIES TIMEOUT 300
                       ENVIRONMENT "SVGNORM=$<TARGET_FILE:svgnorm>;SVGNORM_SANITIZE=${SVGNORM_SANITIZE}")
  if(name IN_LIST command_tests)
    set_tests_properties(e2e.${name} PROPERTIES LABELS command)
  endif()
endforeach()

# The ways that macOS and other systems take, for want of Linux's calls.
foreach(name test_files test_faults)
  add_test(NAME posix.${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/e2e/${name}.py)
  set_tests_properties(posix.${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
                       "SVGNORM=$<TARGET_FILE:svgnorm-posix>;SVGNORM_SYSTEM=posix;SVGNORM_SANITIZE=${SVGNORM_SANITIZE}")
endforeach()
