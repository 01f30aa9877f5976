# Lists in SVGNORM_FEATURES the calls beyond POSIX that this system has. Each has a POSIX way beside it.
include(CheckCXXSourceCompiles)

set(SVGNORM_FEATURES "")
function(svgnorm_check_feature name header expression)
  check_cxx_source_compiles("#include <${header}>\nint main() { return (${expression}) != 0; }" SVGNORM_HAS_${name})
  if(SVGNORM_HAS_${name})
    set(SVGNORM_FEATURES ${SVGNORM_FEATURES} SVGNORM_HAS_${name} PARENT_SCOPE)
  endif()
endfunction()

svgnorm_check_feature(AFFINITY sched.h "sched_getaffinity(0, sizeof(cpu_set_t), nullptr)")
svgnorm_check_feature(D_TYPE dirent.h "dirent().d_type + DT_REG")
svgnorm_check_feature(TMPFILE fcntl.h "O_TMPFILE + AT_EMPTY_PATH")
svgnorm_check_feature(XATTR sys/xattr.h "fremovexattr(0, \"\")") # macOS's takes more arguments
