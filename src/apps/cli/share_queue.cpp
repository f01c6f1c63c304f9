#include "apps/cli/share_queue.hpp"

#include <bit>
#include <utility>

#include "base/parts.hpp"

namespace isoroot::cli {

std::string pack_outcomes(std::span<const Outcome> outcomes) {
  std::vector<std::string> parts;
  for (const auto& [lines, digest, stopped] : outcomes) {
    std::string words;
    put_word(words, stopped ? 1 : 0);
    put_word(words, static_cast<std::uint64_t>(digest.completeness));
    put_word(words, digest.real_roots);
    for (const double height : digest.heights)
      put_word(words, std::bit_cast<std::uint64_t>(height));
    parts.insert(parts.end(), {lines, digest.words, words});
  }
  return pack_parts(parts);
}

std::vector<Outcome> unpack_outcomes(std::string_view bytes) {
  std::vector<std::string> parts = unpack_parts(bytes);
  std::vector<Outcome> outcomes;
  for (std::size_t k = 0; k < parts.size(); k += 3) {
    std::vector<std::uint64_t> words;
    for (std::size_t at = 0; at + 8 <= parts.at(k + 2).size(); at += 8)
      words.push_back(get_word(parts[k + 2], at));
    Digest digest{words.at(2), static_cast<Completeness>(words[1]), std::move(parts[k + 1])};
    for (std::size_t j = 3; j < words.size(); ++j)
      digest.heights.push_back(std::bit_cast<double>(words[j]));
    outcomes.push_back({std::move(parts[k]), std::move(digest), words[0] != 0});
  }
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
