#pragma once

#include <cstddef>

// What packages/npm/src/node-host.js gives the WebAssembly module. Texts end in a zero byte. A
// result below 0 is minus an errno. For an answer in bytes the result is its size, and
// take_answer() fetches it.

#ifdef __wasm__
#define SVGNORM_FROM_HOST(name)                                                                    \
  [[clang::import_module("host"), clang::import_name(#name)]] int host_##name
#define SVGNORM_EXPORT(name) extern "C" [[clang::export_name(#name)]]
#else
#define SVGNORM_FROM_HOST(name) int host_##name
#define SVGNORM_EXPORT(name) extern "C"
#endif

extern "C" {
SVGNORM_FROM_HOST(take_answer)(char* bytes);

SVGNORM_FROM_HOST(command_line)();
SVGNORM_FROM_HOST(process_id)();
SVGNORM_FROM_HOST(environment)(const char* name);
SVGNORM_FROM_HOST(is_windows)();
SVGNORM_FROM_HOST(capitals)(const char* name);

/// Gives the kind, and fills in the numbers of a FileStatus. `path` may be null.
SVGNORM_FROM_HOST(status)(int fd, const char* path, bool follows_link, double* numbers);
SVGNORM_FROM_HOST(real_path)(const char* path);
SVGNORM_FROM_HOST(link_target)(const char* path);
/// The answer has, for each entry, its kind as a digit and then its name.
SVGNORM_FROM_HOST(list_folder)(const char* path);
SVGNORM_FROM_HOST(make_folder)(const char* path);
SVGNORM_FROM_HOST(rename)(const char* source, const char* target);
SVGNORM_FROM_HOST(remove)(const char* path);

SVGNORM_FROM_HOST(open)(const char* path, bool writes);
SVGNORM_FROM_HOST(create)(const char* path, const char* model);
SVGNORM_FROM_HOST(read)(int fd, char* bytes, std::size_t size);
SVGNORM_FROM_HOST(read_at)(int fd, char* bytes, std::size_t size, double offset);
SVGNORM_FROM_HOST(write)(int fd, const char* bytes, std::size_t size);
SVGNORM_FROM_HOST(sync)(int fd);
SVGNORM_FROM_HOST(close)(int fd);
SVGNORM_FROM_HOST(is_terminal)(int fd);
}
