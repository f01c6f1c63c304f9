// Reads approximate zeros, and single numbers.
#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "read/complaints.hpp"
#include "read/fraction.hpp"
#include "read/names.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace read {
namespace {

using Coordinate = std::array<Rational, 2>;
using Zero = std::vector<Coordinate>;

constexpr std::string_view solution_mark = "the solution for t";

bool is_unit_suffix(const Token& token) {
  return token.kind == Kind::name && !token.starts_line && is_among(token.text, "i I j im");
}

class ZerosReader {
 public:
  ZerosReader(std::string_view text, const std::vector<std::string>& variables)
      : source_(text),
        variables_(variables),
        lexer_(text, Format::plain),
        meter_(max_work + 1000 * std::ssize(text)) {}

  std::vector<Zero> read() {
    try {
      const std::optional<std::size_t> head = last_list_head();
      const bool is_list = head || source_.text().find(solution_mark) != std::string_view::npos;
      return is_list ? solution_list(head) : table();
    } catch (const InputError& error) {
      source_.locate(error, lexer_.last().at);
    }
  }

 private:
  // PHCpack heads a list with the number of solutions and of unknowns, above a rule of '='.
  [[nodiscard]] std::optional<std::size_t> last_list_head() const {
    const std::string_view text = source_.text();
    for (std::size_t rule = text.rfind("\n====="); rule != text.npos && rule > 0;
         rule = text.rfind("\n=====", rule - 1)) {
      const std::size_t start = text.rfind('\n', rule - 1) + 1;
      Lexer line(text.substr(0, rule), Format::plain, start);
      if (line.take().is_integer() && line.take().is_integer() && line.peek().kind == Kind::end) {
        return start;
      }
    }
    return std::nullopt;
  }

  std::vector<Zero> solution_list(std::optional<std::size_t> head) {
    const std::string_view text = source_.text();
    std::vector<Zero> zeros;
    for (std::size_t at = text.find(solution_mark, head.value_or(0)); at != text.npos;
         at = text.find(solution_mark, lexer_.last().end())) {
      lexer_ = Lexer(text, Format::plain, at);
      lexer_.skip_line();
      zeros.push_back(solution(at));
    }
    if (head) {
      const Token count = Lexer(text, Format::plain, *head).peek();
      if (small_integer(count) != zeros.size()) {
        source_.fail(count.at,
                     "the list should have " + quote(count.text) + " solutions, but has " +
                         std::to_string(zeros.size()),
                     "correct this number, or check that the file is whole");
      }
    }
    return zeros;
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
                   "use the system's names, and put '#' before a title or a comment");
    }
    if (given[k]) source_.fail(at, quote(name) + " is given twice", "give each unknown once");
    given[k] = true;
    return k;
  }

  void require_all(const std::vector<bool>& given, std::size_t at) const {
    for (std::size_t k = 0; k < given.size(); ++k) {
      if (given[k]) continue;
      source_.fail(at, "the unknown " + quote(variables_[k]) + " is missing here",
                   "check that these zeros belong to this system");
    }
  }

  bool take_sign() { return lexer_.peek().is_sign() && lexer_.take().kind == Kind::minus; }

  Rational number(bool negative) {
    if (lexer_.peek().kind != Kind::number) {
      refuse_token(source_, lexer_, "a finite number", "write it as in -1.5e-3, 2/3 or 1.5-2i");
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

  // A column's label without quotes and blanks.
  std::string take_label() {
    if (lexer_.accept(Kind::string)) {
      return std::string(lexer_.last().text.substr(1, lexer_.last().text.size() - 2));
    }
    if (lexer_.peek().kind != Kind::name) {
      refuse_token(source_, lexer_, "a name", "put the names on a line of their own");
    }
    std::string label = take_name(lexer_);
    if (lexer_.peek().opens('(') && !lexer_.peek().spaced && lexer_.second().kind == Kind::name) {
      const Token opening = lexer_.take();
      label += '(' + take_name(lexer_) + ')';
      take_closer(source_, lexer_, opening);
    }
    return label;
  }

  // "x" from re(x), re_x or x_re, with either spelling of `part`; empty from any other label.
  static std::string_view labelled_unknown(std::string_view label, std::string_view part) {
    if (label.size() < 4) return {};
    if (is_among(label.substr(0, 2), part)) {
      if (label[2] == '(' && label.back() == ')') return label.substr(3, label.size() - 4);
      if (label[2] == '_') return label.substr(3);
    }
    const std::size_t end = label.size() - 3;
    return label[end] == '_' && is_among(label.substr(end + 1), part) ? label.substr(0, end) : "";
  }

  // The unknown of each column, or of each pair of columns.
  std::vector<std::size_t> header() {
    std::vector<std::pair<std::string, std::size_t>> labels;
    do {
      const std::size_t at = lexer_.peek().at;
      if (at_separator()) {
        lexer_.take();
      } else {
        labels.emplace_back(take_label(), at);
      }
    } while (!lexer_.peek().is_past_line() && labels.size() <= 2 * variables_.size());
    std::vector<std::size_t> order;
    std::vector<bool> given(variables_.size());
    for (std::size_t k = 0; k < labels.size(); ++k) {
      const auto& [label, at] = labels[k];
      const std::string_view name = labelled_unknown(label, "re Re");
      const bool paired = !name.empty() && k + 1 < labels.size() &&
                          name == labelled_unknown(labels[k + 1].first, "im Im");
      order.push_back(claim(paired ? name : label, at, given));
      if (paired) ++k;
    }
    require_all(given, labels[0].second);
    return order;
  }

  // The entries of one line, and whether any of them had an imaginary part.
  std::pair<Zero, bool> row() {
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
    return {std::move(entries), complex};
  }

  std::vector<Zero> table() {
    const std::size_t n = variables_.size();
    std::vector<std::size_t> order(n);
    std::iota(order.begin(), order.end(), 0);
    const bool headed = lexer_.peek().kind == Kind::name || lexer_.peek().kind == Kind::string;
    if (headed) order = header();
    std::vector<Zero> zeros;
    std::size_t columns = 0;
    while (lexer_.peek().kind != Kind::end) {
      const std::size_t at = lexer_.peek().at;
      auto [entries, complex] = row();
      if (entries.empty()) continue;
      const bool paired = !complex && entries.size() == 2 * n;
      if (columns == 0 && (paired || entries.size() == n)) columns = entries.size();
      if (entries.size() != columns || (columns != n && !paired)) {
        source_.fail(at,
                     "this line does not have " + std::to_string(columns == 0 ? n : columns) +
                         (columns > n ? " real numbers" : " entries"),
                     "give each unknown one entry on every line, or two for its real and "
                     "imaginary part");
      }
      Zero& zero = zeros.emplace_back(n);
      for (std::size_t k = 0; k < n; ++k) {
        zero[order[k]][0].swap(entries[paired ? 2 * k : k][0]);
        zero[order[k]][1].swap(paired ? entries[2 * k + 1][0] : entries[k][1]);
      }
    }
    if (zeros.empty() && !headed) {
      source_.fail(0, "there is no zero", "give one on each line, or a PHCpack solution list");
    }
    return zeros;
  }

  Source source_;
  const std::vector<std::string>& variables_;
  Lexer lexer_;
  Meter meter_;
};

}  // namespace
}  // namespace read

Rational read_number(std::string_view text) { return read::to_rational(read::signed_value(text)); }

std::vector<std::vector<std::array<Rational, 2>>> read_zeros(
    std::string_view bytes, const std::vector<std::string>& variables) {
  const std::string text = read::decode(bytes, read::max_zeros_bytes).text;
  return read::ZerosReader(text, variables).read();
}

}  // namespace isoroot
