#include "referee/answer.hpp"

#define JSON_NO_IO
#include <algorithm>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <utility>

#include "expr/limits.hpp"
#include "isoroot/system.hpp"
#include "number/decimal.hpp"
#include "referee/enclosure.hpp"

namespace isoroot::referee {
namespace {

using Json = nlohmann::json;

constexpr int deepest_nesting = 64;
constexpr std::size_t longest_number = 200'000;
constexpr std::size_t longest_exponent = 9;
constexpr const char* use_saved_answer =
    "give an answer that isoroot solve --json wrote, unchanged";

[[noreturn]] void refuse_at(std::string_view text, std::size_t offset, const std::string& fault,
                            const char* cure = use_saved_answer) {
  int line = 1;
  int column = 1;
  for (const char c : text.substr(0, offset)) {
    if (c == '\n') ++line;
    column = c == '\n' ? 1 : column + ((c & 0xC0) != 0x80 ? 1 : 0);
  }
  throw InputError(fault, cure, line, column);
}

// Counts the keys in the text, and refuses deep nesting before anything is built from it.
std::size_t written_keys(std::string_view text) {
  std::size_t keys = 0;
  std::int64_t depth = 0;
  bool in_string = false;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    if (c == '"') in_string = !in_string;
    if (c == '\\') ++k;
    if (in_string) continue;
    if (c == ':') ++keys;
    if (c == ']' || c == '}') --depth;
    if ((c == '[' || c == '{') && ++depth > deepest_nesting) {
      refuse_at(text, k, "the answer has more than 64 levels of nesting");
    }
  }
  return keys;
}

std::size_t stored_keys(const Json& value) {
  if (!value.is_structured()) return 0;
  std::size_t keys = value.is_object() ? value.size() : 0;
  for (const Json& item : value) keys += stored_keys(item);
  return keys;
}

Json parse_json(std::string_view text) {
  const std::size_t keys = written_keys(text);
  Json document;
  try {
    document = Json::parse(text);
  } catch (const Json::parse_error& error) {
    const std::size_t at = std::max<std::size_t>(error.byte, 1) - 1;
    if (text.substr(0, at + 1).ends_with("}\n{") && Json::accept(text.substr(0, at))) {
      refuse_at(text, at, "a second answer follows the first",
                "give one answer at a time, which is one line of a sweep's");
    }
    std::string cause = error.what();  // "... while parsing value - CAUSE; last read: ..."
    const std::size_t dash = cause.find(" - ");
    cause.erase(0, dash == std::string::npos ? 0 : dash + 3);
    refuse_at(text, at, "the answer is not JSON: " + cause.substr(0, cause.find(';')));
  } catch (const Json::out_of_range&) {
    throw InputError("the answer has a huge number that is not in quotes", use_saved_answer);
  }
  if (stored_keys(document) != keys) {
    throw InputError("an object in the answer repeats a key", use_saved_answer);
  }
  return document;
}

bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// Removes a leading sign, and returns it.
int take_sign(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus ? -1 : 1;
}

// The text before and after the first of these marks; `otherwise` follows if there is none.
std::pair<std::string_view, std::string_view> split_at(std::string_view text, const char* marks,
                                                       std::string_view otherwise) {
  const std::size_t k = text.find_first_of(marks);
  return {text.substr(0, k), k == std::string_view::npos ? otherwise : text.substr(k + 1)};
}

// A value, and its place in the document for messages.
class Node {
 public:
  Node(const Json& value, std::string path) : value_(value), path_(std::move(path)) {}

  [[noreturn]] void refuse(const std::string& fault) const {
    throw InputError((path_.empty() ? "the answer" : "the answer's " + path_) + ' ' + fault,
                     use_saved_answer);
  }

  [[nodiscard]] bool has(const char* key) const {
    if (!value_.is_object()) refuse("is not an object");
    return value_.contains(key);
  }

  [[nodiscard]] Node at(const char* key) const {
    if (!has(key)) refuse(std::string("has no \"") + key + '"');
    return {value_.at(key), path_ + (path_.empty() ? "" : ".") + key};
  }

  [[nodiscard]] std::vector<Node> items() const {
    if (!value_.is_array()) refuse("is not a list");
    std::vector<Node> nodes;
    for (const Json& item : value_) {
      nodes.emplace_back(item, path_ + '[' + std::to_string(nodes.size()) + ']');
    }
    return nodes;
  }

  [[nodiscard]] std::vector<Node> items(std::size_t count) const {
    std::vector<Node> nodes = items();
    if (nodes.size() == count) return nodes;
    refuse("has length " + std::to_string(nodes.size()) + ", not " + std::to_string(count));
  }

  [[nodiscard]] std::uint64_t count() const {
    if (!value_.is_number_unsigned()) refuse("is not a count");
    return value_.get<std::uint64_t>();
  }

  [[nodiscard]] bool is_true() const {
    if (!value_.is_boolean()) refuse("is neither true nor false");
    return value_.get<bool>();
  }

  [[nodiscard]] const std::string& text() const {
    if (!value_.is_string()) refuse("is not a string");
    return value_.get_ref<const std::string&>();
  }

  [[nodiscard]] Numeral decimal() const {
    std::string_view rest = number_text();
    const int sign = take_sign(rest);
    auto [mantissa, exponent] = split_at(rest, "eE", "0");
    const int exponent_sign = take_sign(exponent);
    const auto [whole, fraction] = split_at(mantissa, ".", "0");
    if (!all_digits(whole) || !all_digits(fraction) || !all_digits(exponent)) {
      refuse("is not a decimal number");
    }
    if (exponent.size() > longest_exponent) refuse("has an exponent of more than 9 digits");
    const std::string digits = std::string(whole).append(fraction);
    const std::size_t first = digits.find_first_not_of('0');
    if (first == std::string::npos) return {};
    return {sign, digits.substr(first, digits.find_last_not_of('0') + 1 - first),
            exponent_sign * std::stoll(std::string(exponent)) +
                static_cast<std::int64_t>(whole.size()) - static_cast<std::int64_t>(first)};
  }

  [[nodiscard]] std::pair<Integer, Integer> fraction() const {
    std::string_view rest = number_text();
    const int sign = take_sign(rest);
    const auto [above, under] = split_at(rest, "/", "1");
    if (!all_digits(above) || !all_digits(under)) refuse("is not a fraction");
    Integer denominator = integer_of(under);
    if (denominator.is_zero()) refuse("divides by 0");
    return {sign * integer_of(above), std::move(denominator)};
  }

  [[nodiscard]] Rational rational() const {
    const auto [above, under] = fraction();
    return ratio(above, under);
  }

  // The length of a certificate's integers follows from the system, so it has no limit of its own.
  [[nodiscard]] Integer integer() const {
    std::string_view rest = text();
    const int sign = take_sign(rest);
    if (!all_digits(rest)) refuse("is not an integer");
    return sign * integer_of(rest);
  }

  [[nodiscard]] PointSet::Coefficients polynomial(std::size_t least_size) const {
    PointSet::Coefficients p;
    for (const Node& coefficient : items()) p.push_back(coefficient.integer());
    if (!p.empty() && p.back().is_zero()) refuse("ends in 0");
    if (p.size() < least_size) refuse("has too few coefficients");
    return p;
  }

 private:
  [[nodiscard]] std::string_view number_text() const {
    if (text().size() > longest_number) refuse("has more than 200,000 characters");
    return text();
  }

  const Json& value_;
  std::string path_;
};

void read_representation(const Node& node, Answer& answer) {
  constexpr std::int64_t greatest_scale = 1 << 24;
  auto& [points, scale] = answer.representations.emplace_back();
  points.polynomial = node.at("polynomial").polynomial(2);
  points.denominator = node.at("denominator").polynomial(1);
  for (const Node& numerator : node.at("numerators").items(answer.variables.size()))
    points.numerators.push_back(numerator.polynomial(0));
  if (!node.has("order")) return;
  points.order = std::min<std::uint64_t>(node.at("order").count(), UINT32_MAX);
  for (const Node& exponent : node.at("scale").items(answer.variables.size())) {
    if (abs(exponent.integer()) > greatest_scale) exponent.refuse("is beyond 2^24");
    scale.push_back(exponent.integer().convert_to<std::int64_t>());
  }
}

RootCertificate read_certificate(const Node& node, const Answer& answer) {
  const Node index = node.at("representation");
  if (index.count() >= answer.representations.size()) index.refuse("names no representation");
  const std::vector<Node> ends = node.at("t").items(2);
  RootCertificate certificate{index.count(), ends[0].rational(), ends[1].rational()};
  if (certificate.upper < certificate.lower) node.at("t").refuse("has its ends out of order");
  return certificate;
}

PrintedBox read_box(const Node& node, std::size_t sides) {
  PrintedBox box;
  for (const Node& side : node.items(sides)) {
    const std::vector<Node> ends = side.items(2);
    box.push_back({ends[0].decimal(), ends[1].decimal()});
    if (box.back().upper < box.back().lower) side.refuse("has its lower end above its upper end");
  }
  return box;
}

void read_root(const Node& root, Answer& answer) {
  answer.boxes.push_back(read_box(root.at("box"), answer.variables.size()));
  answer.multiplicities.push_back(root.has("multiplicity") ? root.at("multiplicity").count() : 1);
  answer.on_border.push_back(root.has("on_border") && root.at("on_border").is_true());
  answer.stable.emplace_back();
  if (root.has("stable")) answer.stable.back() = root.at("stable").is_true();
  answer.certificates.emplace_back();
  if (root.has("certificate"))
    answer.certificates.back() = read_certificate(root.at("certificate"), answer);
}

void read_unresolved(const Node& open, Answer& answer) {
  ++answer.unresolved;
  if (!open.has("exact")) return;
  ExactPoint& point = answer.exact_points.emplace_back();
  for (const Node& coordinate : open.at("exact").items(answer.variables.size())) {
    auto [above, under] = coordinate.fraction();
    point.numerators.push_back(std::move(above));
    point.denominators.push_back(std::move(under));
  }
}

void check_format(const Node& all) {
  const std::uint64_t format = all.at("format").count();
  if (format == 0) all.at("format").refuse("is 0, and the first format is 1");
  if (format > 1) {
    throw InputError("the answer is in format " + std::to_string(format) +
                         ", and this version reads only format 1",
                     "check it with a newer isoroot");
  }
}

}  // namespace

std::optional<Rational> exact_value(const Numeral& x) {
  if (x.sign == 0) return Rational();
  if (std::abs(x.exponent) + std::ssize(x.digits) > 2 * expr::max_digits) return std::nullopt;
  return Decimal{Integer(x.digits) * x.sign, x.exponent - std::ssize(x.digits)}.to_rational();
}

std::optional<ClaimedOptimum> read_optimum(std::string_view json) {
  if (json.find("\"optimizers\"") == std::string_view::npos) return std::nullopt;
  const Json document = parse_json(json);
  const Node all(document, "");
  if (!all.has("optimizers")) return std::nullopt;
  check_format(all);
  ClaimedOptimum claim;
  for (const Node& name : all.at("variables").items()) claim.variables.push_back(name.text());
  claim.sense = all.at("sense").text();
  if (claim.sense != "minimize" && claim.sense != "maximize" && claim.sense != "fit")
    all.at("sense").refuse("is not minimize, maximize or fit");
  if (all.has("objective")) {
    const std::vector<Node> ends = all.at("objective").items(2);
    const auto is_infinite = [](const Node& end) {
      return end.text() == "inf" || end.text() == "-inf";
    };
    if (!is_infinite(ends[0])) claim.lower = ends[0].decimal();
    if (!is_infinite(ends[1])) claim.upper = ends[1].decimal();
    claim.is_unbounded =
        claim.sense == "maximize" ? ends[0].text() == "inf" : ends[1].text() == "-inf";
  }
  if (all.has("best_point"))
    claim.best_point = read_box(all.at("best_point"), claim.variables.size());
  return claim;
}

Answer read_answer(std::string_view json) {
  const Json document = parse_json(json);
  const Node all(document, "");
  check_format(all);
  Answer answer;
  for (const Node& name : all.at("variables").items()) answer.variables.push_back(name.text());
  answer.completeness = all.at("completeness").text();
  if (answer.completeness != "proved" && answer.completeness != "numerical" &&
      answer.completeness != "incomplete") {
    all.at("completeness").refuse("is not proved, numerical or incomplete");
  }
  if (all.has("representations")) {
    for (const Node& node : all.at("representations").items()) read_representation(node, answer);
  }
  for (const Node& root : all.at("real_roots").items()) read_root(root, answer);
  for (const Node& open : all.at("unresolved").items()) read_unresolved(open, answer);
  if (all.has("parameters")) {
    const Node values = all.at("parameters");
    for (const auto& entry : document.at("parameters").items())
      answer.parameters.push_back({entry.key(), values.at(entry.key().c_str()).text()});
  }
  answer.nonreal_count = all.at("nonreal_count").count();
  if (all.has("outside_region")) answer.outside_region = all.at("outside_region").count();
  return answer;
}

}  // namespace isoroot::referee
