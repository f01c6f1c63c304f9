// Names, and the table of a text's unknowns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/lexer.hpp"
#include "read/source.hpp"

namespace isoroot::read {

/// Takes a name token with its indices, as in x[1], x(1,2) and x_{1}, and spells it without
/// blanks. Mathematica's x[[1]] is spelt x[1], and both x_{1} and Subscript[x, 1] are spelt x_1.
[[nodiscard]] std::string take_name(Lexer& lexer);
/// Runs of digits, subscripts included, compare by value: x2 comes before x10.
[[nodiscard]] bool naturally_before(std::string_view a, std::string_view b);

/// Whether this is a well-known function that is no polynomial, such as sin.
[[nodiscard]] bool is_function(std::string_view name);
[[nodiscard]] bool is_imaginary_unit(std::string_view name, Format format);

/// Numbers the unknowns in the order in which a text brings them up.
class Unknowns {
 public:
  Unknowns(Source& source, Format format) : source_(source), format_(format) {}

  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const std::string& name(std::uint32_t index) const { return entries_[index].name; }

  /// From the first declaration on, `use` refuses other names, unless `admit_undeclared` is called.
  void declare(const std::string& name, std::size_t at);
  void admit_undeclared() { open_ = true; }
  /// The number of an unknown that an expression holds. Refuses names such as pi and sin, unless
  /// they are declared.
  std::uint32_t use(const std::string& name, std::size_t at);
  /// Makes `chosen` the unknowns, in that order. Refuses to leave out one that is in use.
  void choose(const std::vector<std::uint32_t>& chosen, std::size_t at);

  /// The numbers of the system's unknowns: as chosen, or else the declared ones as declared and
  /// then the others in natural order.
  [[nodiscard]] std::vector<std::uint32_t> order() const;
  /// Warns of undeclared names that may have been meant otherwise, such as xy beside x and y.
  void warn_of_doubtful_names();

 private:
  struct Entry {
    std::string name;
    std::size_t at;
    bool declared = false;
    bool used = false;
  };
  std::uint32_t enter(const std::string& name, std::size_t at);
  void refuse_reserved(std::string_view name, std::size_t at) const;
  [[nodiscard]] bool may_be_product(std::string_view name) const;

  Source& source_;
  Format format_;
  std::vector<Entry> entries_;
  std::map<std::string, std::uint32_t, std::less<>> index_;
  std::vector<std::uint32_t> declared_;
  std::vector<std::uint32_t> chosen_;
  bool open_ = false;
};

}  // namespace isoroot::read
