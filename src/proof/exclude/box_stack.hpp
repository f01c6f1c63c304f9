// A share of a region's boxes, which one thread or process contracts and cuts by itself.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "base/bytes.hpp"
#include "proof/exclude/contractor.hpp"
#include "proof/exclude/search_space.hpp"

namespace isoroot {

/// Every root of the space that was in one of its boxes is still in one, whatever is
/// called, but for `read_on_trust`. So it cannot be assigned to or moved from, and whoever is lent
/// one need not be trusted.
class BoxStack {
 public:
  /// The space must outlive this.
  explicit BoxStack(const SearchSpace& space, std::vector<SearchBox> boxes = {})
      : space_(space), open_(std::move(boxes)) {}
  BoxStack(const BoxStack&) = default;
  BoxStack& operator=(const BoxStack&) = delete;

  [[nodiscard]] const SearchSpace& space() const { return space_; }
  /// The last is on top.
  [[nodiscard]] const std::vector<SearchBox>& open() const { return open_; }
  /// Those that the bisector found too small to cut.
  [[nodiscard]] const std::vector<SearchBox>& tiny() const { return tiny_; }
  /// The sum of `BoxTrial::work` so far.
  [[nodiscard]] Work further_work() const { return further_work_; }

  /// Takes as many boxes off the top as `batch` asks for, and puts back what the contractor leaves
  /// of them, cut as the bisector advises; and again, until it asks for none. If anything throws,
  /// the stack holds the whole space again.
  void contract(const Contractor& contractor, const std::function<std::size_t()>& batch);

  void write(ByteWriter& out) const;
  /// Replaces the boxes by the rest of a message. Here alone exclusion takes something on trust:
  /// that another process wrote them, after it had read this stack's boxes with an equal space, and
  /// contracted them. It is safe on any bytes: unless the message is whole, with boxes that the
  /// space admits, it changes nothing and returns false.
  [[nodiscard]] bool read_on_trust(ByteReader& in);

 private:
  friend class BoxAccount;

  const SearchSpace& space_;
  std::vector<SearchBox> open_, tiny_;
  Work further_work_ = 0;
};

/// Appends the parts of a contracted box that may hold a root of the space.
void branch(const SearchSpace& space, BoxTrial trial, std::vector<SearchBox>& open,
            std::vector<SearchBox>& tiny);

}  // namespace isoroot
