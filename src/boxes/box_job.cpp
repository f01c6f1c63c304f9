#include "boxes/box_job.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace isoroot {

// Counts the multiplications of the kernel's main loops.
Work work_of_one_box(const ChebyshevProgram& f) {
  constexpr Work operations_per_unit = 10, bookkeeping = 40;
  const Work n = f.unknowns;
  const Work m = f.equations();
  // With more equations than this, their Gram matrix has left the fast caches.
  constexpr Work most_cached = 64;
  const Work solving = m > most_cached ? 2 * n * m * m : n * m * m / 2;
  Work operations = 3 * f.steps.size() + (n + 8) * (f.rows.size() + f.columns()) + solving;
  for (std::size_t c = 0; c < f.columns(); ++c) {
    const Work entries = f.starts[c + 1] - f.starts[c];
    operations += entries * entries;
  }
  return bookkeeping + operations / operations_per_unit;
}

void BoxJob::run(const Contractor& contractor, const Stop& stop) {
  // Then a job ends, since a curve of roots would yield tiny boxes without end.
  constexpr std::size_t most_tiny_boxes = 16;
  const Work batch_work = boxes_at_once * work_of_one_box(stack.cover().program());
  Budget budget(unlimited_work, stop);
  stack.contract(contractor, [&]() -> std::size_t {
    if (stack.open().empty() || tests >= most_tests || stack.tiny().size() >= most_tiny_boxes ||
        !budget.spend(batch_work)) {
      return 0;
    }
    tests += std::min(boxes_at_once, stack.open().size());
    return boxes_at_once;
  });
  work += budget.spent();
}

std::string BoxJob::pack() const {
  ByteWriter out;
  out.put(most_tests, tests, work);
  stack.write(out);
  return std::move(out.bytes);
}

bool BoxJob::unpack(std::string_view bytes) {
  ByteReader in(bytes);
  const std::array counts{in.word(), in.word(), in.word()};
  in.require(std::ranges::max(counts) <= unlimited_work);
  if (!stack.read_on_trust(in)) return false;
  most_tests = counts[0];
  tests = counts[1];
  work = counts[2];
  return true;
}

}  // namespace isoroot
