// Jobs and results as bytes, for checkpoints and for messages. See docs/clusters.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/bytes.hpp"
#include "homotopy/schedule/job.hpp"

namespace isoroot {

struct Loop;

class Wire {
 public:
  [[nodiscard]] static std::string pack(const Job& job);
  /// The paths of a loop from `first` on, and that many.
  [[nodiscard]] static std::string pack(const Loop& loop, std::uint64_t first, std::size_t count);
  /// `with_proofs` is for the processes of one run, which trust each other. It leaves out the
  /// approximations of proved roots. A file holds the approximations, and never a proof.
  [[nodiscard]] static std::string pack(const JobResult& result, bool with_proofs);

  /// Empty if the bytes are not well formed. Any bytes are safe to give.
  [[nodiscard]] static std::optional<Job> unpack_job(std::string_view bytes);
  /// The number of the first path. The loop's roots are kept in `roots`.
  [[nodiscard]] static std::optional<std::uint64_t> unpack_loop(std::string_view bytes, Loop& loop,
                                                                std::vector<Point>& roots);
  [[nodiscard]] static std::optional<JobResult> unpack_result(std::string_view bytes,
                                                              std::size_t unknowns,
                                                              bool with_proofs);

 private:
  static constexpr std::uint64_t pass_fields = 6;
  static void put(ByteWriter& out, const PathResult& end, bool with_proof);
  static void get(ByteReader& in, PathResult& end, std::size_t n, bool with_proof);
};

}  // namespace isoroot
