// Names, and the table of a text's unknowns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "read/lex/lexer.hpp"
#include "read/lex/source.hpp"

namespace isoroot::read {

struct PlacedName {
  std::string name;
  std::size_t at;
};

/// Takes a name token with its indices, as in x[1], x(1,2) and x_{1}, and spells it without
/// blanks. Mathematica's x[[1]] is spelt x[1], and both x_{1} and Subscript[x, 1] are spelt x_1.
[[nodiscard]] std::string take_name(Lexer& lexer);
/// Runs of digits, subscripts included, compare by value: x2 comes before x10.
[[nodiscard]] bool naturally_before(std::string_view a, std::string_view b);

/// The name without its indices in brackets.
[[nodiscard]] inline std::string_view base_of(std::string_view name) {
  return name.substr(0, name.find_first_of("([", name.starts_with("\\[") ? 2 : 0));
}

/// Numbers the unknowns in the order in which a text brings them up.
class Unknowns {
 public:
  /// `in_program`: a name is then an unknown of the system only if it occurs in it, or is chosen.
  Unknowns(Source& source, const Dialect& dialect, bool in_program)
      : source_(source), dialect_(dialect), in_program_(in_program) {}

  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
  /// Whether the name is known, or is offered as a parameter.
  [[nodiscard]] bool has_meaning(std::string_view name) const;
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const std::string& name(std::uint32_t index) const { return entries_[index].name; }

  /// From the first declaration on, `use` refuses other names, unless `admit_undeclared` is called.
  /// A symbol is declared for a program's use, and need not be an unknown of its system.
  void declare(const std::string& name, std::size_t at, bool is_symbol = false);
  /// Lets `use` take a name, which is an unknown of the system only if it occurs in it.
  std::uint32_t admit(const std::string& name, std::size_t at);
  void admit_undeclared() { open_ = true; }
  [[nodiscard]] bool has_declarations() const { return open_ || !declared_.empty(); }
  /// The number of an unknown that an expression holds. Refuses names such as sin and inf, unless
  /// they are declared.
  std::uint32_t use(const std::string& name, std::size_t at);
  /// Makes a name a parameter, whether or not it is declared in another way.
  void declare_parameter(const std::string& name, std::size_t at);
  /// These names are parameters if the text uses them.
  void offer_parameters(const std::vector<std::string>& names) { offered_ = names; }
  [[nodiscard]] bool is_parameter(std::uint32_t index) const;
  /// Whether it makes a difference to the system that this name cancels wherever it is written.
  [[nodiscard]] bool must_occur(std::uint32_t index) const {
    return entries_[index].optional || !chosen_.empty() || is_parameter(index);
  }
  /// Those declared, in their order, and then those offered that occur.
  [[nodiscard]] std::vector<std::uint32_t> parameters(
      const std::set<std::uint32_t>& occurring) const;
  /// The known names that are `base` with an index.
  [[nodiscard]] std::vector<std::uint32_t> members_of(std::string_view base) const;
  /// Makes `chosen` the unknowns, in that order.
  void choose(std::vector<std::uint32_t> chosen, std::size_t at);

  /// The numbers of the system's unknowns: as chosen, or else the declared ones as declared and
  /// then the others in natural order. No parameter is among them. Refuses a choice that leaves
  /// out another of `occurring`.
  [[nodiscard]] std::vector<std::uint32_t> order(const std::set<std::uint32_t>& occurring) const;
  /// Whether the text has declared or listed all unknowns.
  [[nodiscard]] bool are_fixed() const {
    return !chosen_.empty() || (!declared_.empty() && !open_);
  }
  /// Forgets names such as a function's formal arguments, which are not among those of the system.
  void keep_only(const std::set<std::string_view>& names);
  /// Warns of undeclared names that may have been meant otherwise, such as xy beside x and y.
  /// Not if the system is square as it is read, and would have fewer unknowns the other way.
  void warn_of_doubtful_names(bool is_square);

 private:
  struct Entry {
    std::string name;
    std::size_t at;
    bool declared;
    bool optional;  // It counts only if it occurs in the system.
  };
  struct NameHash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  std::uint32_t enter(const std::string& name, std::size_t at);
  void refuse_reserved(std::string_view name, std::size_t at) const;
  [[nodiscard]] bool may_be_product(std::string_view name) const;
  [[nodiscard]] bool is_power(const std::string& name) const;
  [[nodiscard]] bool splits_at_no_loss(std::string_view name) const;

  Source& source_;
  const Dialect& dialect_;
  bool in_program_;
  std::vector<Entry> entries_;
  std::unordered_map<std::string, std::uint32_t, NameHash, std::equal_to<>> index_;
  std::vector<std::uint32_t> declared_;
  std::vector<std::uint32_t> chosen_;
  std::vector<std::uint32_t> parameters_;
  std::vector<std::string> offered_;
  std::size_t chosen_at_ = 0;
  bool open_ = false;
};

}  // namespace isoroot::read
