#include "boxes/box_job.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace isoroot {

void BoxJob::run(const Contractor& contractor, const Stop& stop) {
  // Then a job ends, since a curve of roots would yield tiny boxes without end.
  constexpr std::size_t most_tiny_boxes = 16;
  const Work batch_work = boxes_at_once * stack.space().work_of_one_box();
  Budget budget(unlimited_work, stop);
  Work counted = stack.further_work();
  stack.contract(contractor, [&]() -> std::size_t {
    const Work further = stack.further_work() - counted;
    counted += further;
    if (!budget.spend(further) || (further > 0 && budget.spent() >= most_work())) return 0;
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
