#include "read/model/names.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "expr/limits.hpp"
#include "read/lex/characters.hpp"
#include "read/lex/function_table.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

// Integers up to the bracket that closes `opening`, joined by commas; empty if anything else comes.
std::string take_indices(Lexer& lexer, char opening, bool has_signs = false) {
  std::string indices;
  while (indices.size() <= max_name_bytes) {
    if (has_signs && lexer.accept(Kind::minus)) indices += '-';
    if (!lexer.peek().is_integer()) break;
    indices += lexer.take().text;
    if (lexer.take().symbol == closer(opening)) return indices;
    if (lexer.last().symbol != ',') break;
    indices += ',';
  }
  return {};
}

bool take_subscript_call(Lexer& lexer, std::string& name) {
  Lexer ahead = lexer;
  if (!ahead.take().opens('[') || !ahead.accept(Kind::name)) return false;
  const std::string_view base = ahead.last().text;
  std::string indices = ahead.accept(Kind::comma) ? take_indices(ahead, '[') : "";
  if (indices.empty()) return false;
  std::replace(indices.begin(), indices.end(), ',', '_');
  name = std::string(base) + '_' + indices;
  lexer = ahead;
  return true;
}

bool take_index(Lexer& lexer, std::string& name) {
  if (lexer.peek().kind != Kind::open || lexer.peek().spaced) return false;
  Lexer ahead = lexer;
  const char opening = ahead.take().symbol;
  if (opening == '{' && name.back() != '_') return false;
  if (opening == '(' && lexer.dialect().parentheses_only_group) return false;
  const bool doubled = opening == '[' && ahead.peek().opens('[');
  if (doubled) ahead.take();
  const bool has_signs = opening == '[' && lexer.dialect().is_handwritten &&
                         signatures_of(name, language::plain).empty();
  std::string indices = take_indices(ahead, opening, has_signs);
  if (indices.empty() || (doubled && ahead.take().symbol != ']')) return false;
  if (opening == '{') {
    std::replace(indices.begin(), indices.end(), ',', '_');
    name += indices;
  } else {
    name += opening + indices + closer(opening);
  }
  lexer = ahead;
  return true;
}

std::string with_plain_digits(std::string_view name) {
  std::string plain;
  for (std::size_t at = 0; at < name.size();) {
    const Character c = character_at(name, at);
    const char digit = subscript_of(c.code);
    plain += digit != 0 ? digit : name[at];
    at += digit != 0 ? c.size : 1;
  }
  return plain;
}

// Each run of digits is led by its length, so that comparing bytes compares values.
std::string natural_key(std::string_view name) {
  const std::string plain = with_plain_digits(name);
  std::string key;
  for (std::size_t at = 0; at < plain.size();) {
    if (!is_digit(plain[at])) {
      key += plain[at++];
      continue;
    }
    const std::size_t end = std::min(plain.find_first_not_of("0123456789", at), plain.size());
    at = std::min(plain.find_first_not_of('0', at), end);
    const bool is_negative = key.ends_with('-');  // Then the greater comes first.
    key += '0';
    key += static_cast<char>(is_negative ? ~(end - at) : end - at);
    for (; at < end; ++at) key += static_cast<char>(is_negative ? ~plain[at] : plain[at]);
  }
  return key + '\0' + std::string(name);
}

// x1, x_1, x₁, x[1] and x(1) all give x1.
std::string without_index_marks(std::string_view name) {
  std::string bare;
  for (const char c : with_plain_digits(name)) {
    const bool mark = std::string_view("_[(,").find(c) != std::string_view::npos;
    if (mark && !bare.empty() && is_digit(bare.back())) bare += ',';
    if (!mark && c != ']' && c != ')') bare += c;
  }
  return bare;
}

// Such as max(1,2), which is a name with an index too.
bool is_unread_call(std::string_view name) {
  return base_of(name) != name && !cure_for_function(base_of(name)).empty();
}

}  // namespace

std::string take_name(Lexer& lexer) {
  std::string name(lexer.take().text);
  if (name == "Subscript" && take_subscript_call(lexer, name)) return name;
  while (name.size() <= max_name_bytes && take_index(lexer, name)) continue;
  return name;
}

bool naturally_before(std::string_view a, std::string_view b) {
  return natural_key(a) < natural_key(b);
}

std::optional<std::uint32_t> Unknowns::find(std::string_view name) const {
  const auto found = index_.find(name);
  return found == index_.end() ? std::nullopt : std::optional(found->second);
}

bool Unknowns::has_meaning(std::string_view name) const {
  return index_.contains(name) || std::ranges::count(offered_, name) > 0;
}

std::uint32_t Unknowns::enter(const std::string& name, std::size_t at) {
  try {
    check_room_for_unknown(entries_.size(), name);
  } catch (const InputError& error) {
    source_.locate(error, at);
  }
  const auto index = static_cast<std::uint32_t>(entries_.size());
  entries_.push_back({name, at, false, in_program_});
  index_.emplace(name, index);
  return index;
}

void Unknowns::declare(const std::string& name, std::size_t at, bool is_symbol) {
  const std::optional<std::uint32_t> known = find(name);
  const std::uint32_t index = known ? *known : enter(name, at);
  Entry& entry = entries_[index];
  if (entry.declared && is_symbol && in_program_) return;
  if (entry.declared) {
    source_.fail(at, quote(name) + " is declared twice", "declare each unknown once");
  }
  entry.declared = true;
  entry.optional = is_symbol && in_program_;
  declared_.push_back(index);
}

std::uint32_t Unknowns::admit(const std::string& name, std::size_t at) {
  if (const std::optional<std::uint32_t> known = find(name)) return *known;
  const std::uint32_t index = enter(name, at);
  entries_[index].optional = true;
  return index;
}

void Unknowns::refuse_reserved(std::string_view name, std::size_t at) const {
  const std::string_view base = base_of(name);
  if (is_function(base)) refuse_function(source_, base, at);
  if (is_among(name, "pi Pi PI π \\[Pi] ℯ ⅇ √")) {
    source_.fail(at, quote(name) + " is no unknown", "declare it, or give it another name");
  }
  if (!dialect_.is_solver_file &&
      is_among(name, "and or mod where with if for while def function")) {
    source_.fail(at, "the word " + quote(name) + " has no meaning in an equation",
                 name == "or"
                     ? "solve once for each case"
                     : "write the equations out, with ';' between them and '#' before a comment");
  }
  if (is_among(name, "inf Inf Infinity infinity oo nan NaN")) {
    source_.fail(at, quote(name) + " is not a finite number",
                 "check the program that wrote it, or give an unknown another name");
  }
}

std::uint32_t Unknowns::use(const std::string& name, std::size_t at) {
  if (const std::optional<std::uint32_t> index = find(name)) return *index;
  if (std::ranges::count(offered_, name) > 0) return enter(name, at);
  refuse_reserved(name, at);
  if (!declared_.empty() && !open_) {
    if (is_unread_call(name)) refuse_function(source_, base_of(name), at);
    source_.fail(at, quote(name) + " is not declared",
                 "check its spelling, write '*' between two names, declare it with the other "
                 "unknowns, or give it a value first");
  }
  return enter(name, at);
}

void Unknowns::declare_parameter(const std::string& name, std::size_t at) {
  const std::uint32_t index = admit(name, at);
  if (std::ranges::count(parameters_, index) > 0) {
    source_.fail(at, quote(name) + " is declared twice", "declare each parameter once");
  }
  parameters_.push_back(index);
}

bool Unknowns::is_parameter(std::uint32_t index) const {
  return std::ranges::count(parameters_, index) + std::ranges::count(offered_, name(index)) > 0;
}

std::vector<std::uint32_t> Unknowns::parameters(const std::set<std::uint32_t>& occurring) const {
  std::vector<std::uint32_t> all = parameters_;
  for (const std::string& name : offered_) {
    const std::optional<std::uint32_t> index = find(name);
    if (index && occurring.contains(*index) && std::ranges::count(all, *index) == 0)
      all.push_back(*index);
  }
  return all;
}

std::vector<std::uint32_t> Unknowns::members_of(std::string_view base) const {
  std::vector<std::uint32_t> members;
  for (std::uint32_t k = 0; k < entries_.size(); ++k) {
    if (name(k) != base && base_of(name(k)) == base) members.push_back(k);
  }
  return members;
}

void Unknowns::choose(std::vector<std::uint32_t> chosen, std::size_t at) {
  chosen_ = std::move(chosen);
  chosen_at_ = at;
}

std::vector<std::uint32_t> Unknowns::order(const std::set<std::uint32_t>& occurring) const {
  const auto without_parameters = [&](std::vector<std::uint32_t> list) {
    std::erase_if(list, [&](std::uint32_t k) { return is_parameter(k); });
    return list;
  };
  if (!chosen_.empty()) {
    for (std::uint32_t k = 0; k < entries_.size(); ++k) {
      const auto times = std::count(chosen_.begin(), chosen_.end(), k);
      if (times > 1) {
        source_.fail(chosen_at_, quote(name(k)) + " is listed twice", "list each unknown once");
      }
      if (times == 0 && occurring.contains(k) && !is_parameter(k)) {
        if (is_unread_call(name(k))) refuse_function(source_, base_of(name(k)), entries_[k].at);
        source_.fail(chosen_at_, quote(name(k)) + " has no value and is not among these unknowns",
                     "give it a value first, or add it to the unknowns");
      }
    }
    return without_parameters(chosen_);
  }
  std::map<std::string, std::uint32_t> others;
  for (std::uint32_t k = 0; k < entries_.size(); ++k) {
    if (!entries_[k].declared) others.emplace(natural_key(name(k)), k);
  }
  std::vector<std::uint32_t> order = declared_;
  for (const auto& [key, index] : others) order.push_back(index);
  std::erase_if(order,
                [&](std::uint32_t k) { return entries_[k].optional && !occurring.contains(k); });
  return without_parameters(std::move(order));
}

void Unknowns::keep_only(const std::set<std::string_view>& names) {
  std::erase_if(index_, [&](const auto& entry) { return !names.contains(entry.first); });
}

// Two letters of which one is an unknown, or up to 16 bytes that split into other unknowns.
bool Unknowns::may_be_product(std::string_view name) const {
  if (name.size() == 2 && is_ascii_letter(name[0]) && is_ascii_letter(name[1])) {
    return find(name.substr(0, 1)) || find(name.substr(1));
  }
  if (name.size() > 16) return false;
  std::uint32_t splits = 1;  // Bit k: the first k bytes are a row of unknowns.
  for (std::size_t from = 0; from < name.size(); ++from) {
    for (std::size_t size = 1; (splits >> from & 1) != 0 && from + size <= name.size(); ++size) {
      if (size < name.size() && find(name.substr(from, size))) splits |= 1U << (from + size);
    }
  }
  return (splits >> name.size() & 1) != 0;
}

// Whether reading the name as a product or a power keeps the number of unknowns. That takes a new
// letter in its place, which makes a product or a power of no other name.
bool Unknowns::splits_at_no_loss(std::string_view name) const {
  if (name.size() != 2 || !is_ascii_letter(name[1])) return false;
  const char letter = name[find(name.substr(0, 1)) ? 1 : 0];
  if (find({&letter, 1})) return false;
  const auto is_factor = [&](char c) { return c == letter || find({&c, 1}).has_value(); };
  return std::ranges::none_of(entries_, [&](const Entry& entry) {
    const std::string& other = entry.name;
    return other.size() == 2 && other != name && find(other) &&
           (other[0] == letter || other[1] == letter) && is_factor(other[0]) &&
           (is_factor(other[1]) || is_power(other));
  });
}

// Such as x2, unless there is an x1.
bool Unknowns::is_power(const std::string& name) const {
  return name.size() == 2 && name[1] >= '2' && name[1] <= '9' && !find(name.substr(0, 1) + '1');
}

void Unknowns::warn_of_doubtful_names(bool is_square) {
  std::map<std::string, std::string_view> spellings;
  for (const Entry& entry : entries_) {
    const std::string& name = entry.name;
    if (!find(name)) continue;
    const auto [other, is_new] = spellings.emplace(without_index_marks(name), name);
    if (entry.declared || is_parameter(index_.at(name))) continue;
    if (!is_new) {
      source_.warn("spelling", entry.at,
                   quote(name) + " and " + quote(other->second) +
                       " are read as two unknowns; spell them alike if they are one");
    }
    const std::string base = name.substr(0, name.find('('));
    if (base != name && find(base)) {
      source_.warn("index", entry.at,
                   quote(name) + " is read as an unknown of its own; write '*' for a product");
    }
    if (is_unread_call(name) && (!is_square || name.ends_with(')'))) {
      source_.warn("unread", entry.at,
                   quote(name) + " is read as an unknown, since the function " +
                       quote(base_of(name)) + " is not read");
    }
    if (!dialect_.may_omit_times) continue;
    if (name == "i" || name == "I") {
      source_.warn("imaginary", entry.at,
                   quote(name) +
                       " is read as an unknown, not as the imaginary unit; "
                       "coefficients must be real");
    } else if (may_be_product(name) && (!is_square || splits_at_no_loss(name))) {
      source_.warn("product", entry.at,
                   quote(name) + " is read as one unknown; write '*' between names for a product");
    } else if (!is_square && is_power(name) && find(name.substr(0, 1))) {
      source_.warn("power", entry.at,
                   quote(name) + " is read as an unknown of its own; write '^' for a power");
    }
  }
}

}  // namespace isoroot::read
