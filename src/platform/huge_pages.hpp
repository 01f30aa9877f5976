#pragma once

#include <cstddef>

// Filling memory in 4 KiB pages costs more in page faults than the work itself.
// Both functions are hints: they do nothing for small sizes, or where the system cannot follow.

namespace svgnorm {

void prefer_huge_pages(char* bytes, std::size_t size);

enum class HeapUsers { main_thread, all_threads };

/// The next `size` bytes that `users` allocate, in pieces of any size, get huge pages. Freed memory
/// then stays with the process. Call it while there is only one thread.
void prefer_huge_pages_for_heap(std::size_t size, HeapUsers users);

} // namespace svgnorm
