// A share of the search that one thread or process runs by itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lanes/kernels.hpp"
#include "proof/exclude/cover.hpp"

namespace isoroot {

struct BoxJob {
  std::vector<SearchBox> boxes;  ///< A stack: the search starts with the last.
  std::uint64_t most_tests = 0;
};

/// Every root in the job's boxes that is within the cover's limits is in `left` or in `specks`.
struct BoxResult {
  std::vector<SearchBox> left;
  std::vector<SearchBox> specks;  ///< Too small to cut: each needs a proof of uniqueness.
  std::uint64_t tests = 0;        ///< 0 says that the job was not run, and nothing else.
  Work work = 0;
  friend bool operator==(const BoxResult&, const BoxResult&) = default;
};

/// Boxes are taken this many at a time with every instruction set, so that the order is the same.
inline constexpr std::size_t boxes_at_once = 8;

/// A little off the middle: roots favour round numbers, and one on a cut is met on both sides.
inline constexpr double cut_position = 0.4873;

/// Searches depth first. Unless a stop is requested, the result depends on the arguments alone.
[[nodiscard]] BoxResult run_box_job(const Cover& cover, const Kernels& kernels, const Stop& stop,
                                    BoxJob job);

/// Puts what a finished trial leaves of its box into the lists.
void branch(const Cover& cover, BoxTrial trial, std::vector<SearchBox>& left,
            std::vector<SearchBox>& specks);

[[nodiscard]] std::string pack_box_job(const BoxJob& job);
[[nodiscard]] std::string pack_box_result(const BoxResult& result);
/// Safe on any bytes: empty unless they are a whole message, with boxes in the cover's cube.
[[nodiscard]] std::optional<BoxJob> unpack_box_job(const Cover& cover, std::string_view bytes);
[[nodiscard]] std::optional<BoxResult> unpack_box_result(const Cover& cover,
                                                         std::string_view bytes);

}  // namespace isoroot
