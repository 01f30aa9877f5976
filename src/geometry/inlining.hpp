#pragma once

// For a small function in the hottest loops, which the compiler would not inline by itself. The
// WebAssembly module has no room for the copies.
#ifdef __wasm__
#define SVGNORM_INLINED
#else
#define SVGNORM_INLINED [[gnu::always_inline]]
#endif
