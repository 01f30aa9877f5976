# Appends to `list` one source for each of the patterns that follow, which includes the files that
# match. Compiling a folder as one unit takes a third of the time, and lets calls within it be inlined.
# Commas join several patterns into one unit. Without SVGNORM_UNITS it appends the files themselves.
function(svgnorm_append_sources list)
  foreach(pattern ${ARGN})
    string(REPLACE "," ";" globs ${pattern})
    file(GLOB files CONFIGURE_DEPENDS ${globs})
    list(FILTER files EXCLUDE REGEX "/cores[.]cpp$") # it goes with each program's system calls
    if(SVGNORM_UNITS)
      string(REGEX REPLACE "[.]cpp$" "" name ${pattern})
      string(MAKE_C_IDENTIFIER ${name} name)
      list(TRANSFORM files REPLACE "(.+)" "#include \"\\1\"\n")
      string(JOIN "" includes ${files})
      set(files ${CMAKE_CURRENT_BINARY_DIR}/units/${name}.cpp)
      file(CONFIGURE OUTPUT ${files} CONTENT "@includes@" @ONLY)
    endif()
    list(APPEND ${list} ${files})
  endforeach()
  set(${list} ${${list}} PARENT_SCOPE)
endfunction()
