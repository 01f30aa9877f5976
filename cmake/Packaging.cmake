include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

function(install_license library debian_package)
  set(variable SVGNORM_LICENSE_${library})
  set(${variable} /usr/share/doc/${debian_package}/copyright CACHE FILEPATH "The licence of ${library}")
  if(EXISTS ${${variable}})
    file(REAL_PATH ${${variable}} file)
    install(FILES ${file} DESTINATION ${documents}/licenses RENAME ${library})
  else()
    message(STATUS "No licence text for ${library}: set ${variable} if you distribute the binary")
  endif()
endfunction()

set(documents ${CMAKE_INSTALL_DOCDIR})
if(WIN32)
  set(documents .)
endif()
install(FILES README.md LICENSE DESTINATION ${documents})
install(DIRECTORY docs DESTINATION ${documents})
install_license(CLI11 libcli11-dev)
install_license(pugixml libpugixml-dev)
install_license(fmt libfmt-dev)
install_license(json nlohmann-json3-dev)
install_license(zlib zlib1g-dev)
install_license(gcc libstdc++6)

set(CPACK_PACKAGE_FILE_NAME svgnorm-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)

if(WIN32)
  install(TARGETS svgnorm DESTINATION .)
  install_license(mingw-w64 mingw-w64-common)
  set(CPACK_GENERATOR ZIP)
  include(CPack)
  return()
endif()

set(data ${CMAKE_INSTALL_DATADIR})
install(TARGETS svgnorm svgnorm_convert EXPORT svgnorm INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY src/library/include/svgnorm TYPE INCLUDE)

# The program prints its own manual and completions, from the options that it parses.
function(install_generated kind name)
  set(file ${PROJECT_BINARY_DIR}/${name})
  add_custom_command(OUTPUT ${file} COMMAND svgnorm --generate ${kind} > ${file} DEPENDS svgnorm VERBATIM)
  add_custom_target(generate_${kind} ALL DEPENDS ${file})
  foreach(folder IN LISTS ARGN)
    install(FILES ${file} DESTINATION ${folder})
  endforeach()
endfunction()

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(zsh_folders ${data}/zsh/site-functions)
  if(EXISTS /etc/debian_version) # whose zsh reads site-functions only under /usr/local
    list(APPEND zsh_folders ${data}/zsh/vendor-completions)
  endif()
  install_generated(man svgnorm.1 ${CMAKE_INSTALL_MANDIR}/man1)
  install_generated(bash svgnorm.bash ${data}/bash-completion/completions)
  install_generated(zsh _svgnorm ${zsh_folders})
  install_generated(fish svgnorm.fish ${data}/fish/vendor_completions.d)
endif()

install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright) # Debian's name for it

# A tool that runs on the build machine suits a project for any architecture.
write_basic_package_version_file(svgnormConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(EXPORT svgnorm NAMESPACE svgnorm:: FILE svgnormTargets.cmake DESTINATION ${data}/cmake/svgnorm)
install(FILES cmake/svgnormConfig.cmake cmake/svgnormAssets.cmake ${PROJECT_BINARY_DIR}/svgnormConfigVersion.cmake
        DESTINATION ${data}/cmake/svgnorm)

set(CPACK_GENERATOR TGZ)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The svgnorm developers")
set(CPACK_PACKAGE_DESCRIPTION "A command-line SVG path normalizer. It replaces elliptical arcs, and on
request shapes and transforms, and copies every other byte of the file.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
if(NOT CMAKE_CROSSCOMPILING) # whose toolchain file names the dependencies
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
set(CPACK_SOURCE_IGNORE_FILES /[.]git/ /build[^/]*/ /node_modules/)
include(CPack)
