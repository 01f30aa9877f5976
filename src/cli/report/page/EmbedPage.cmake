# Makes preview_page.hpp, which holds the preview page with its styles and scripts inside.
set(page ${CMAKE_CURRENT_LIST_DIR})

function(svgnorm_read_page_parts result)
  set(whole "")
  foreach(name IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page}/${name})
    file(READ ${page}/${name} part)
    string(APPEND whole "${part}")
  endforeach()
  string(REGEX REPLACE "\n +" "\n" whole "${whole}") # the page holds no preformatted text
  set(${result} "${whole}" PARENT_SCOPE)
endfunction()

svgnorm_read_page_parts(PREVIEW_CSS viewer.css preview.css)
svgnorm_read_page_parts(PREVIEW_JS viewer.js tool-lines.js tool-view.js preview.js)
string(REGEX REPLACE "/\\*\\*([^*]|\\*+[^*/])*\\*+/" "" PREVIEW_JS "${PREVIEW_JS}") # types are for the checker
string(REGEX REPLACE "import [^;]*;" "" PREVIEW_JS "${PREVIEW_JS}") # they are one module now
svgnorm_read_page_parts(PREVIEW_HTML preview.html)
string(CONFIGURE "${PREVIEW_HTML}" PREVIEW_HTML @ONLY)
configure_file(${page}/preview_page.hpp.in preview_page.hpp @ONLY)
