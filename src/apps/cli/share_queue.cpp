#include "apps/cli/share_queue.hpp"

#include <utility>

#include "base/bytes.hpp"

namespace isoroot::cli {

std::string pack_outcomes(std::span<const Outcome> outcomes) {
  ByteWriter out;
  for (const auto& [lines, digest, stopped] : outcomes) {
    ByteWriter numbers{to_bytes(stopped, digest.completeness, digest.real_roots)};
    for (const double height : digest.heights) numbers.put(height);
    // Words have no such byte, so a sweep without rates keeps the format of its checkpoints.
    out.put(lines, digest.stability.empty() ? digest.words : digest.words + '\0' + digest.stability,
            numbers.bytes);
  }
  return std::move(out.bytes);
}

std::vector<Outcome> unpack_outcomes(std::string_view bytes) {
  std::vector<Outcome> outcomes;
  ByteReader in(bytes);
  while (in.has_more()) {
    auto& [lines, digest, stopped] = outcomes.emplace_back();
    std::string part;
    in.get(lines, digest.words, part);
    if (const std::size_t end = digest.words.find('\0'); end != std::string::npos) {
      digest.stability = digest.words.substr(end + 1);
      digest.words.resize(end);
    }
    ByteReader numbers(part);
    numbers.get(stopped, digest.completeness, digest.real_roots);
    while (numbers.has_more()) numbers.get(digest.heights.emplace_back());
    numbers.finish();
  }
  in.finish();
  return outcomes;
}

std::optional<Share> ShareQueue::take(bool wait) {
  std::unique_lock lock(mutex_);
  const auto can_answer = [&] { return closed_ || left_ == 0 || taken_ - sunk_ < window_; };
  if (wait) moved_.wait(lock, can_answer);
  if (closed_ || left_ == 0 || !can_answer()) return std::nullopt;
  Share share{taken_++, {}};
  for (; left_ > 0 && share.instances.size() < share_size_; --left_)
    share.instances.push_back(instances_.next());
  return share;
}

void ShareQueue::give(Share share) {
  const std::lock_guard lock(mutex_);
  const std::uint64_t number = share.number;
  early_.emplace(number, std::move(share));
  while (!closed_ && early_.contains(sunk_)) {
    auto next = early_.extract(sunk_);
    closed_ = !sink_(next.mapped());
    ++sunk_;
  }
  moved_.notify_all();
}

void ShareQueue::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  moved_.notify_all();
}

std::uint64_t ShareQueue::shares_left() {
  const std::lock_guard lock(mutex_);
  return closed_ ? 0 : (left_ + share_size_ - 1) / share_size_;
}

}  // namespace isoroot::cli
