set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CXX_FLAGS_INIT -Wno-psabi) # notes about compilers older than any that can build this
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -L /usr/aarch64-linux-gnu)
set(ZLIB_INCLUDE_DIR ${SVGNORM_THIRD_PARTY}/arm64/usr/include)
set(ZLIB_LIBRARY ${SVGNORM_THIRD_PARTY}/arm64/usr/lib/aarch64-linux-gnu/libz.a)
set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE arm64)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libc6 (>= 2.36)")
