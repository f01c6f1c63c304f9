// A share of a region's boxes, which one thread or process contracts and cuts by itself.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "base/bytes.hpp"
#include "proof/exclude/contractor.hpp"
#include "proof/exclude/cover.hpp"

namespace isoroot {

/// Every root within the cover's limits that was in one of its boxes is still in one, whatever is
/// called, but for `read_on_trust`. So it cannot be assigned to or moved from, and whoever is lent
/// one need not be trusted.
class BoxStack {
 public:
  /// The cover must outlive this.
  explicit BoxStack(const Cover& cover, std::vector<SearchBox> boxes = {})
      : cover_(cover), open_(std::move(boxes)) {}
  BoxStack(const BoxStack&) = default;
  BoxStack& operator=(const BoxStack&) = delete;

  [[nodiscard]] const Cover& cover() const { return cover_; }
  /// The last is on top.
  [[nodiscard]] const std::vector<SearchBox>& open() const { return open_; }
  /// Those that the bisector found too small to cut.
  [[nodiscard]] const std::vector<SearchBox>& tiny() const { return tiny_; }

  /// Takes as many boxes off the top as `batch` asks for, and puts back what the contractor leaves
  /// of them, cut as the bisector advises; and again, until it asks for none. If anything throws,
  /// the stack holds the whole cover again.
  void contract(const Contractor& contractor, const std::function<std::size_t()>& batch);

  void write(ByteWriter& out) const;
  /// Replaces the boxes by the rest of a message. Here alone exclusion takes something on trust:
  /// that another process wrote them, after it had read this stack's boxes with an equal cover, and
  /// contracted them. It is safe on any bytes: unless the message is whole, with boxes in the
  /// cover's cube, it changes nothing and returns false.
  [[nodiscard]] bool read_on_trust(ByteReader& in);

 private:
  friend class Paving;

  const Cover& cover_;
  std::vector<SearchBox> open_, tiny_;
};

/// Appends the parts of a contracted box that may hold a root within the cover's limits.
void branch(const Cover& cover, BoxTrial trial, std::vector<SearchBox>& open,
            std::vector<SearchBox>& tiny);

}  // namespace isoroot
