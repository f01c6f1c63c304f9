// A Result or a RangeResult as bytes, and back.
#include <bit>
#include <cstdint>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>

#include "apps/python/ranges.hpp"
#include "apps/python/tasks.hpp"
#include "base/bytes.hpp"

namespace isoroot::python {
namespace {

constexpr std::string_view own_version = ISOROOT_VERSION;
// It stands before the version. Without it, a root ends with its certificate.
constexpr std::string_view mark_of_stability = "with stability";

template <class T, class... Types>
constexpr bool is_any_of = (std::is_same_v<std::remove_const_t<T>, Types> || ...);

// By structured bindings, so that a new member cannot be left out unnoticed.
template <class T>
auto members_of(T& item) {
  if constexpr (is_any_of<T, Side, NonrealRoot, ComplexDecimal, StageTime, ParameterValue,
                          Influence, Branch>) {
    auto& [a, b] = item;
    return std::tie(a, b);
  } else if constexpr (is_any_of<T, Certificate, Turn, Piece, Event, UnresolvedRange>) {
    auto& [a, b, c] = item;
    return std::tie(a, b, c);
  } else if constexpr (is_any_of<T, Representation>) {
    auto& [a, b, c, d, e] = item;
    return std::tie(a, b, c, d, e);
  } else if constexpr (is_any_of<T, RootExplanation>) {
    auto& [a, b, c, d, e, f] = item;
    return std::tie(a, b, c, d, e, f);
  } else if constexpr (is_any_of<T, RealRoot, Unresolved>) {
    auto& [a, b, c, d, e, f, g] = item;
    return std::tie(a, b, c, d, e, f, g);
  } else if constexpr (is_any_of<T, RangeResult>) {
    auto& [a, b, c, d, e, f, g, h, i, j] = item;
    return std::tie(a, b, c, d, e, f, g, h, i, j);
  } else if constexpr (is_any_of<T, Statistics>) {
    auto& [a, b, c, d, e, f, g, h, i, j, k, l, m] = item;
    return std::tie(a, b, c, d, e, f, g, h, i, j, k, l, m);
  } else {
    static_assert(is_any_of<T, Result>);
    auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n] = item;
    return std::tie(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  }
}

class Packer {
 public:
  void put(const std::string& text) { parts.push_back(text); }
  void put(double number) { put(std::bit_cast<std::uint64_t>(number)); }
  template <class T>
  void put(const std::optional<T>& item) {
    put(item.has_value());
    if (item) put(*item);
  }
  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    for (const T& item : items) put(item);
  }
  template <class T>
  void put(const T& item) {
    if constexpr (std::is_class_v<T>) {
      std::apply([&](const auto&... members) { (put(members), ...); }, members_of(item));
    } else {
      parts.push_back(std::to_string(static_cast<std::uint64_t>(item)));
    }
  }

  std::vector<std::string> parts;
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes)
      : parts_(unpack_parts(bytes)),
        has_stability_(parts_.at(0) == mark_of_stability),
        at_(has_stability_ ? 1 : 0) {}

  void get(RealRoot& root) {
    if (has_stability_) return get<RealRoot>(root);
    get(root.box);
    get(root.multiplicity);
    get(root.on_border);
    get(root.explanation);
    get(root.certificate);
  }
  void get(std::string& text) { text = std::move(parts_.at(at_++)); }
  void get(double& number) { number = std::bit_cast<double>(word()); }
  template <class T>
  void get(std::optional<T>& item) {
    if (word() != 0) get(*(item = T{}));
  }
  template <class T>
  void get(std::vector<T>& items) {
    if (std::is_same_v<T, Turn> && at_ == parts_.size()) return;  // Older pickles end before them.
    for (std::uint64_t left = word(); left > 0; --left) get(items.emplace_back());
  }
  template <class T>
  void get(T& item) {
    if constexpr (std::is_class_v<T>) {
      std::apply([&](auto&... members) { (get(members), ...); }, members_of(item));
    } else {
      item = static_cast<T>(word());
    }
  }

 private:
  std::uint64_t word() { return std::stoull(parts_.at(at_++)); }

  std::vector<std::string> parts_;
  bool has_stability_;
  std::size_t at_;
};

template <class Answer>
std::string packed(const Answer& result) {
  Packer packer;
  packer.put(std::string(mark_of_stability));
  packer.put(std::string(own_version));
  packer.put(result);
  return pack_parts(packer.parts);
}

template <class Answer>
Answer unpacked(std::string_view bytes) {
  Unpacker unpacker(bytes);
  std::string version;
  unpacker.get(version);
  if (version != own_version) {
    throw InputError("this result was pickled by isoroot " + version,
                     "load it with that version, and store its JSON instead");
  }
  Answer result;
  unpacker.get(result);
  return result;
}

}  // namespace

std::string pack_result(const Result& result) { return packed(result); }
Result unpack_result(std::string_view bytes) { return unpacked<Result>(bytes); }
std::string pack_range(const RangeResult& result) { return packed(result); }
RangeResult unpack_range(std::string_view bytes) { return unpacked<RangeResult>(bytes); }

}  // namespace isoroot::python
