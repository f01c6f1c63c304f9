#include "read/tables/zeros.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/words.hpp"
#include "read/lex/numbers.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/model/names.hpp"
#include "read/tables/table_layout.hpp"

namespace isoroot::read {
namespace {

using Coordinate = std::array<Rational, 2>;
using Zero = std::vector<Coordinate>;

constexpr std::string_view solution_mark = "the solution for t";

bool is_unit_suffix(const Token& token) {
  return token.kind == Kind::name && !token.starts_line && is_among(token.text, "i I j im");
}

class ZerosReader {
 public:
  ZerosReader(std::string_view text, const std::vector<std::string>& variables, const Stop& stop)
      : source_(text),
        stop_(stop),
        variables_(variables),
        lexer_(text),
        meter_(max_work + 1000 * std::ssize(text)) {}

  std::vector<Zero> read() {
    try {
      const std::vector<std::size_t> heads = list_heads();
      const bool is_list =
          !heads.empty() || source_.text().find(solution_mark) != std::string_view::npos;
      return is_list ? solution_lists(heads) : table();
    } catch (const InputError& error) {
      if (stop_.requested()) return {};
      source_.locate(error, lexer_.last().at);
    }
  }

 private:
  // PHCpack heads a list with the number of solutions and of unknowns, above a rule of '='.
  [[nodiscard]] std::vector<std::size_t> list_heads() const {
    const std::string_view text = source_.text();
    std::vector<std::size_t> heads;
    for (std::size_t rule = text.find("\n=====", 1); rule != text.npos;
         rule = text.find("\n=====", rule + 1)) {
      const std::size_t start = text.rfind('\n', rule - 1) + 1;
      Lexer line(text.substr(0, rule), start);
      if (line.take().is_integer() && line.take().is_integer() && line.peek().kind == Kind::end) {
        heads.push_back(start);
      }
    }
    return heads;
  }

  // Every list but those of a start system: phc -b writes the roots with a zero coordinate apart.
  std::vector<Zero> solution_lists(const std::vector<std::size_t>& heads) {
    const std::string_view text = source_.text();
    std::vector<Zero> zeros;
    take_solutions(0, heads.empty() ? text.size() : heads[0], zeros);
    for (std::size_t k = 0; k < heads.size(); ++k) {
      const std::string_view title =
          text.substr(0, text.substr(0, heads[k]).find_last_not_of(" :\n") + 1);
      if (title.ends_with("START SOLUTIONS")) continue;
      const std::size_t before = zeros.size();
      take_solutions(heads[k], k + 1 < heads.size() ? heads[k + 1] : text.size(), zeros);
      const Token count = Lexer(text, heads[k]).peek();
      if (small_integer(count) > zeros.size() - before) {
        source_.fail(count.at,
                     "the list should have " + quote(count.text) + " solutions, but has " +
                         std::to_string(zeros.size() - before),
                     "correct this number, or add the solutions that are missing");
      }
    }
    return zeros;
  }

  void take_solutions(std::size_t from, std::size_t to, std::vector<Zero>& zeros) {
    const std::string_view text = source_.text().substr(0, to);
    for (std::size_t at = text.find(solution_mark, from); at != text.npos;
         at = text.find(solution_mark, lexer_.last().end())) {
      lexer_ = Lexer(text, at);
      lexer_.skip_line();
      zeros.push_back(solution(at));
    }
  }

  Zero solution(std::size_t start) {
    Zero zero(variables_.size());
    std::vector<bool> given(variables_.size());
    while (lexer_.peek().kind == Kind::name && !lexer_.peek().is("solution")) {
      const std::size_t at = lexer_.peek().at;
      const std::size_t k = claim(take_name(lexer_), at, given);
      if (!lexer_.accept(Kind::colon)) {
        refuse_token(source_, lexer_, "':'", "write a coordinate as 'x : 1.5 0.0'");
      }
      for (Rational& part : zero[k]) part = number(take_sign());
    }
    require_all(given, start);
    return zero;
  }

  // The index of the unknown `name`, which is marked as given.
  std::size_t claim(std::string_view name, std::size_t at, std::vector<bool>& given) const {
    const auto k = static_cast<std::size_t>(std::find(variables_.begin(), variables_.end(), name) -
                                            variables_.begin());
    if (k == variables_.size()) {
      source_.fail(at, quote(name) + " is not an unknown of the system",
                   "name the coordinates " + joined(variables_) +
                       ", or give the system that these zeros belong to");
    }
    if (given[k]) source_.fail(at, quote(name) + " is given twice", "give each unknown once");
    given[k] = true;
    return k;
  }

  void require_all(const std::vector<bool>& given, std::size_t at) const {
    for (std::size_t k = 0; k < given.size(); ++k) {
      if (given[k]) continue;
      source_.fail(at, "the unknown " + quote(variables_[k]) + " is missing here",
                   "add its line, or give the system that these zeros belong to");
    }
  }

  bool take_sign() { return lexer_.peek().is_sign() && lexer_.take().kind == Kind::minus; }

  Rational number(bool negative) {
    if (stop_.requested()) throw InputError("the run was stopped", "");
    if (const Token& next = lexer_.peek(); next.kind != Kind::number) {
      const char* const cure = "write it as in -1.5e-3, 2/3 or 1.5-2i, or remove this zero";
      if (next.kind == Kind::end) refuse_token(source_, lexer_, "a finite number", cure);
      source_.fail(next.at, "expected a finite number, not " + quote(next.text), cure);
    }
    Fraction q = take_fraction(lexer_, meter_);
    meter_.spend(reducing_work(q) + 200 * words(q));
    if (negative) q.above = -q.above;
    return to_rational(q);
  }

  // Takes a real or an imaginary number into `z`, and tells whether it was imaginary.
  bool take_part(Coordinate& z) {
    const bool negative = take_sign();
    Rational value = is_unit_suffix(lexer_.peek()) ? Rational(negative ? -1 : 1) : number(negative);
    if (lexer_.peek().kind == Kind::times && is_unit_suffix(lexer_.second())) lexer_.take();
    const bool imaginary = is_unit_suffix(lexer_.peek());
    if (imaginary) lexer_.take();
    z[imaginary ? 1 : 0] = std::move(value);
    return imaginary;
  }

  // Tells whether the entry had an imaginary part. "1 -2i" is two entries, and "1 - 2i" is one.
  bool take_entry(Coordinate& z) {
    if (take_part(z)) return true;
    const Token next = lexer_.peek();
    if (!next.is_sign() || next.starts_line || (next.spaced && !lexer_.second().spaced)) {
      return false;
    }
    if (!take_part(z)) {
      source_.fail(next.at, "this is neither a new column nor an imaginary part",
                   "write a sign directly before its number, and 'i' after an imaginary part");
    }
    return true;
  }

  [[nodiscard]] bool at_separator() const {
    const Kind kind = lexer_.peek().kind;
    return kind == Kind::comma || kind == Kind::semicolon || kind == Kind::open ||
           kind == Kind::close;
  }

  struct Row {
    std::size_t at;
    Zero entries;
    bool complex;  // An entry had an imaginary part.
  };

  Row row() {
    const std::size_t at = lexer_.peek().at;
    Zero entries;
    entries.reserve(variables_.size());
    bool complex = false;
    bool other_separator = false;
    std::optional<Lexer> doubtful_comma;
    do {
      const Token& next = lexer_.peek();
      if (!doubtful_comma && at_comma_between_digits(source_, lexer_)) doubtful_comma = lexer_;
      if (at_separator()) {
        lexer_.take();
        continue;
      }
      const Kind before = lexer_.last().kind;
      if (!entries.empty() && before != Kind::comma && before != Kind::open) {
        if (!next.spaced && before != Kind::semicolon) {
          refuse_token(source_, lexer_, "a blank, ',' or ';'", "separate the numbers");
        }
        other_separator = true;
      }
      complex = take_entry(entries.emplace_back()) || complex;
      if (doubtful_comma && other_separator) refuse_token(source_, *doubtful_comma, "", "");
    } while (!lexer_.peek().is_past_line() && entries.size() <= 2 * variables_.size());
    return {at, std::move(entries), complex};
  }

  // Empty only at the end of the text.
  Row next_row() {
    Row found{lexer_.peek().at, {}, false};
    while (found.entries.empty() && lexer_.peek().kind != Kind::end) found = row();
    return found;
  }

  // Bertini gives the number of zeros, and then a line with two parts for each coordinate.
  bool is_bertini_file() {
    const Lexer start = lexer_;
    const bool counted = lexer_.take().is_integer() && lexer_.peek().is_past_line();
    std::size_t width = counted ? next_row().entries.size() : 0;
    if (width == 1) width = next_row().entries.size();
    const bool is_empty = start.peek().text == "0" && width == 0 && variables_.size() > 1;
    lexer_ = start;
    return counted && (width == 2 || is_empty);
  }

  std::vector<Zero> bertini_file() {
    const Token count = lexer_.take();
    std::vector<Zero> zeros;
    for (Row line = next_row(); !line.entries.empty(); line = next_row()) {
      const bool between = zeros.empty() || zeros.back().size() == variables_.size();
      if (between && line.entries.size() == 1) continue;  // The number of a path.
      if (line.entries.size() != 2 || line.complex) {
        source_.fail(line.at, "this line does not have 2 real numbers",
                     "give a file of Bertini's such as finite_solutions, for this system");
      }
      if (between) zeros.emplace_back();
      zeros.back().push_back({std::move(line.entries[0][0]), std::move(line.entries[1][0])});
    }
    if (zeros.size() != small_integer(count) ||
        (!zeros.empty() && zeros.back().size() != variables_.size())) {
      source_.fail(count.at,
                   "a Bertini file that begins with " + quote(count.text) + " should have " +
                       std::to_string(small_integer(count) * variables_.size()) + " coordinates",
                   "give that many zeros, each with a line for each of " + joined(variables_));
    }
    return zeros;
  }

  std::vector<Zero> table() {
    layout_ = table_layout(source_, variables_, stop_);
    if (stop_.requested()) return {};
    lexer_ = Lexer(layout_.numbers);
    if (!layout_.headed && is_bertini_file()) return bertini_file();
    const std::size_t n = layout_.columns.size();
    std::vector<Zero> zeros;
    std::size_t columns = 0;
    for (Row line = next_row(); !line.entries.empty(); line = next_row()) {
      Zero& entries = line.entries;
      const bool paired = !line.complex && n == variables_.size() && entries.size() == 2 * n;
      if (columns == 0 && (paired || entries.size() == n)) columns = entries.size();
      if (entries.size() != columns || (columns != n && !paired)) {
        source_.fail(line.at,
                     "this line does not have " + std::to_string(columns == 0 ? n : columns) +
                         (columns > n ? " real numbers" : " entries"),
                     n > variables_.size() ? "give one entry under each heading"
                                           : "give each unknown one entry on every line, or on "
                                             "every line two, for its real and imaginary part");
      }
      Zero& zero = zeros.emplace_back(variables_.size());
      for (std::size_t k = 0; k < n; ++k) {
        const auto [name, imaginary] = layout_.columns[k];
        zero[name][imaginary ? 1 : 0].swap(entries[paired ? 2 * k : k][0]);
        if (n > variables_.size() && !line.complex) continue;
        if (!imaginary) zero[name][1].swap(paired ? entries[2 * k + 1][0] : entries[k][1]);
      }
    }
    if (zeros.empty() && !layout_.headed) {
      source_.fail(0, "there is no zero", "give one on each line, or a PHCpack solution list");
    }
    return zeros;
  }

  Source source_;
  const Stop& stop_;
  const std::vector<std::string>& variables_;
  TableLayout layout_;
  Lexer lexer_;
  Meter meter_;
};

}  // namespace

std::vector<Zero> read_zeros(std::string_view bytes, const std::vector<std::string>& variables,
                             const Stop& stop) {
  const std::string text = decode(bytes, max_zeros_bytes).text;
  return ZerosReader(text, variables, stop).read();
}

}  // namespace isoroot::read
