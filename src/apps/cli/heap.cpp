#include "apps/cli/heap.hpp"

#include <cstdint>
#include <cstdlib>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>
#include <sys/mman.h>

namespace isoroot::cli {

// NOLINTBEGIN(*-no-malloc, *-owning-memory, concurrency-mt-unsafe): this is about malloc itself.
void prefer_huge_pages() {
  constexpr int huge_page = 2 << 20;
  // A run that needs more than this is long enough not to mind.
  constexpr int part = 8 * huge_page;
  // The part must come from the heap, and stay there once it is freed.
  mallopt(M_MMAP_THRESHOLD, 2 * part);
  mallopt(M_TRIM_THRESHOLD, 2 * part);
  static void* block = std::malloc(part);
  if (block == nullptr) return;
  const std::size_t lead = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
  madvise(static_cast<char*>(block) + lead, part - huge_page, MADV_HUGEPAGE);
  // What lies before the first huge page is kept, and never touched.
  block = std::realloc(block, lead);
  // Larger blocks go back to the system when they are freed.
  mallopt(M_MMAP_THRESHOLD, huge_page);
}
// NOLINTEND(*-no-malloc, *-owning-memory, concurrency-mt-unsafe)

}  // namespace isoroot::cli
#else
void isoroot::cli::prefer_huge_pages() {}
#endif
