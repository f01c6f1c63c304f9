// Hands a sweep's instances to threads and processes, and puts their outcomes back in order.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "apps/cli/instances.hpp"

namespace isoroot::cli {

/// One instance's answer, as far as the command line needs it.
struct Outcome {
  std::string lines;  ///< Of JSON or CSV.
  Digest digest;
  bool stopped = false;
};
[[nodiscard]] std::string pack_outcomes(std::span<const Outcome> outcomes);
/// Throws std::exception if the bytes are malformed.
[[nodiscard]] std::vector<Outcome> unpack_outcomes(std::string_view bytes);

/// Neighbouring instances, whose paths share the lanes.
struct Share {
  std::uint64_t number = 0;
  std::vector<Values> instances;
  std::vector<Outcome> outcomes = {};
};

/// Threads may call it at once.
class ShareQueue {
 public:
  /// Gets the shares in order, one at a time. False ends the sweep.
  using Sink = std::function<bool(Share&)>;

  /// Takes `count` more of the instances. At most `window` shares are out at a time, which bounds
  /// the memory behind a slow instance.
  ShareQueue(Instances& instances, std::uint64_t count, std::size_t share_size,
             std::uint64_t window, Sink sink)
      : instances_(instances),
        left_(count),
        share_size_(share_size),
        window_(window),
        sink_(std::move(sink)) {}

  /// Empty if there is no more; without `wait`, also while the window is full.
  [[nodiscard]] std::optional<Share> take(bool wait);
  void give(Share share);
  /// From now on there is no more, and what is given is dropped.
  void close();
  /// That are not yet taken.
  [[nodiscard]] std::uint64_t shares_left();

 private:
  Instances& instances_;
  std::uint64_t left_;
  std::size_t share_size_;
  std::uint64_t window_, taken_ = 0, sunk_ = 0;
  bool closed_ = false;
  Sink sink_;
  std::map<std::uint64_t, Share> early_;
  std::mutex mutex_;
  std::condition_variable moved_;
};

}  // namespace isoroot::cli
