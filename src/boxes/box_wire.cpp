// Box jobs and their results as words of 64 bits. A list is its length, then its boxes; a box is
// its cuts, then the ends of its sides.
#include <bit>
#include <limits>

#include "base/bytes.hpp"
#include "boxes/box_job.hpp"

namespace isoroot {
namespace {

void put_boxes(std::string& bytes, const std::vector<SearchBox>& boxes) {
  put_word(bytes, boxes.size());
  for (const SearchBox& box : boxes) {
    put_word(bytes, box.cuts);
    for (const Ends& side : box.sides) {
      put_word(bytes, std::bit_cast<std::uint64_t>(side.lower));
      put_word(bytes, std::bit_cast<std::uint64_t>(side.upper));
    }
  }
}

class BoxReader {
 public:
  BoxReader(const Cover& cover, std::string_view bytes)
      : sides_(cover.program().unknowns), rest_(bytes), sound_(!cover.charts().empty()) {}

  std::uint64_t word(std::uint64_t most = unlimited_work) {
    sound_ = sound_ && rest_.size() >= 8 && get_word(rest_, 0) <= most;
    if (!sound_) return 0;
    const std::uint64_t value = get_word(rest_, 0);
    rest_.remove_prefix(8);
    return value;
  }

  std::vector<SearchBox> boxes() {
    std::vector<SearchBox> list(word(rest_.size() / (8 + 16 * sides_)));
    for (SearchBox& box : list) {
      box.cuts = static_cast<std::uint32_t>(word(std::numeric_limits<std::int32_t>::max()));
      box.sides.resize(sides_);
      for (Ends& side : box.sides) {
        side = {end(), end()};
        sound_ = sound_ && -1 <= side.lower && side.lower <= side.upper && side.upper <= 1;
      }
    }
    return list;
  }

  template <class Message>
  std::optional<Message> whole(Message message) const {
    return sound_ && rest_.empty() ? std::optional(std::move(message)) : std::nullopt;
  }

 private:
  double end() { return std::bit_cast<double>(word(std::numeric_limits<std::uint64_t>::max())); }

  std::size_t sides_;
  std::string_view rest_;
  bool sound_;
};

}  // namespace

std::string pack_box_job(const BoxJob& job) {
  std::string bytes;
  put_boxes(bytes, job.boxes);
  put_word(bytes, job.most_tests);
  return bytes;
}

std::string pack_box_result(const BoxResult& result) {
  std::string bytes;
  put_boxes(bytes, result.left);
  put_boxes(bytes, result.specks);
  put_word(bytes, result.tests);
  put_word(bytes, result.work);
  return bytes;
}

std::optional<BoxJob> unpack_box_job(const Cover& cover, std::string_view bytes) {
  BoxReader in(cover, bytes);
  return in.whole(BoxJob{in.boxes(), in.word()});
}

std::optional<BoxResult> unpack_box_result(const Cover& cover, std::string_view bytes) {
  BoxReader in(cover, bytes);
  return in.whole(BoxResult{in.boxes(), in.boxes(), in.word(), in.word()});
}

}  // namespace isoroot
