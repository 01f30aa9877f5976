#   svgnorm_add_assets(<target> SOURCES <file or folder>...
#                      [BASE_DIR <folder>] [DESTINATION <folder>] [OPTIONS <argument>...]
#                      [OUTPUT_VARIABLE <name>] [EXCLUDE_FROM_ALL])
#   svgnorm_add_assets(<target> CONFIG <file> [OPTIONS <argument>...] [EXCLUDE_FROM_ALL])
#
# docs/guides/build.md describes the arguments.

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

function(_svgnorm_list_files result)
  set(files "")
  foreach(source IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    if(IS_DIRECTORY "${source}")
      string(REGEX REPLACE "[][*?]" "[\\0]" literal "${source}")
      file(GLOB_RECURSE found CONFIGURE_DEPENDS "${literal}/*.[sS][vV][gG]" "${literal}/*.[sS][vV][gG][zZ]")
      list(FILTER found EXCLUDE REGEX "/[.]_[^/]*$") # macOS metadata
      foreach(file IN LISTS found)
        # A build tree inside the folder holds results, not sources.
        cmake_path(NORMAL_PATH file)
        cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${file}" is_built)
        cmake_path(IS_PREFIX CMAKE_BINARY_DIR "${source}" NORMALIZE wants_built)
        if(wants_built OR NOT is_built)
          list(APPEND files "${file}")
        endif()
      endforeach()
    else()
      list(APPEND files "${source}")
    endif()
  endforeach()
  list(REMOVE_DUPLICATES files)
  set(${result} "${files}" PARENT_SCOPE)
endfunction()

function(svgnorm_add_assets target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "EXCLUDE_FROM_ALL" "BASE_DIR;CONFIG;DESTINATION;OUTPUT_VARIABLE" "SOURCES;OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "svgnorm_add_assets: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  set(all ALL)
  if(arg_EXCLUDE_FROM_ALL)
    set(all "")
  endif()
  if(DEFINED arg_CONFIG)
    foreach(name SOURCES BASE_DIR DESTINATION OUTPUT_VARIABLE)
      if(DEFINED arg_${name})
        message(FATAL_ERROR "svgnorm_add_assets: CONFIG names the inputs and outputs, so leave out ${name}")
      endif()
    endforeach()
    # Only svgnorm knows the files, so it runs each time, and leaves alone what is right already.
    cmake_path(ABSOLUTE_PATH arg_CONFIG NORMALIZE)
    add_custom_target(${target} ${all} COMMAND svgnorm::svgnorm --update --config "${arg_CONFIG}" ${arg_OPTIONS}
                      COMMENT "svgnorm ${arg_CONFIG}" VERBATIM)
    return()
  endif()
  if(NOT DEFINED arg_SOURCES)
    message(FATAL_ERROR "svgnorm_add_assets: SOURCES must name a file or a folder")
  endif()
  if(NOT DEFINED arg_BASE_DIR)
    set(arg_BASE_DIR .)
  endif()
  if(NOT DEFINED arg_DESTINATION)
    set(arg_DESTINATION ${target})
  endif()
  cmake_path(ABSOLUTE_PATH arg_BASE_DIR NORMALIZE)
  cmake_path(ABSOLUTE_PATH arg_DESTINATION BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)

  _svgnorm_list_files(sources ${arg_SOURCES})
  set(outputs "")
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY "${arg_BASE_DIR}" OUTPUT_VARIABLE name)
    cmake_path(APPEND arg_DESTINATION "${name}" OUTPUT_VARIABLE output)
    if(name MATCHES "^[.][.]/")
      message(FATAL_ERROR "svgnorm_add_assets: ${source} is outside BASE_DIR ${arg_BASE_DIR}")
    elseif(output IN_LIST sources) # "make clean" would delete it
      message(FATAL_ERROR "svgnorm_add_assets: DESTINATION would overwrite the source ${output}")
    endif()
    add_custom_command(OUTPUT "${output}"
                       COMMAND svgnorm::svgnorm ${arg_OPTIONS} "${source}" --output "${output}"
                       DEPENDS "${source}" "$<TARGET_FILE:svgnorm::svgnorm>"
                       COMMENT "svgnorm ${name}" VERBATIM)
    list(APPEND outputs "${output}")
  endforeach()

  add_custom_target(${target} ${all} DEPENDS ${outputs})
  if(DEFINED arg_OUTPUT_VARIABLE)
    set(${arg_OUTPUT_VARIABLE} "${outputs}" PARENT_SCOPE)
  endif()
endfunction()

cmake_policy(POP)
