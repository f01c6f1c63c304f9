// A share of the search, with its budget.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "proof/exclude/box_stack.hpp"

namespace isoroot {

/// Boxes are taken this many at a time with every instruction set, so that the order is the same.
inline constexpr std::size_t boxes_at_once = 8;

struct BoxJob {
  BoxStack& stack;
  std::uint64_t most_tests = 0;
  std::uint64_t tests = 0;  ///< Found by `run`, as is the work.
  Work work = 0;

  [[nodiscard]] Work most_work() const { return most_tests * stack.space().work_of_one_box(); }
  /// Searches depth first. Unless a stop is requested, the outcome depends on the arguments alone.
  void run(const Contractor& contractor, const Stop& stop);

  /// For another process, before the job is run; and back from it afterwards.
  [[nodiscard]] std::string pack() const;
  /// As `BoxStack::read_on_trust`.
  [[nodiscard]] bool unpack(std::string_view bytes);
};

}  // namespace isoroot
