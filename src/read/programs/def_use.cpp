#include "read/programs/def_use.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "read/lex/text.hpp"
#include "read/model/definitions.hpp"
#include "read/model/values.hpp"
#include "read/programs/solver_arguments.hpp"

namespace isoroot::read {
namespace {

using Words = std::vector<std::string_view>;

constexpr std::string_view changing_methods =
    "append extend insert pop remove clear sort reverse update add discard fill row_del col_del "
    "row_op col_op row_swap";
// These change their first argument, as Julia's functions with a '!' do.
constexpr std::string_view changing_functions =
    "AppendTo PrependTo AddTo SubtractFrom TimesBy DivideBy Increment Decrement Set SetDelayed "
    "Unset shuffle";
// These could change every name that follows them in a statement.
constexpr std::string_view changing_words =
    "del global nonlocal import assign clear clearvars syms Clear ClearAll Remove";
constexpr std::string_view assuming_words = "assume assumeAlso additionally Assuming Assumptions";
constexpr std::string_view opaque_words =
    "exec evalin assignin execute assign load run read include source Get ToExpression globals "
    "restart reset unassign kill";

// As a word or within quotes.
bool names_a_sign(const Token& token) {
  return std::ranges::any_of(std::array{"positive", "negative", "nonzero"}, [&](const char* word) {
    return token.text.find(word) != std::string_view::npos;
  });
}

// A loop, a condition or the body of a function.
struct Block {
  std::size_t parent = 0;
  std::size_t indent = 0;
  std::string_view function;  // The one that it is part of, if any.
  bool runs_once = false;     // Like "def main():", provided that it holds the solver's call.
  bool holds_call = false;
};

// The names so far within one pair of brackets, of which an assignment would change all.
struct Frame {
  Words names;
  bool is_arguments = false;  // Or an index.
  bool holds_statements = true;
  bool has_arithmetic = false;
};

class DefUseScanner {
 public:
  DefUseScanner(Lexer& lexer, Meter& meter)
      : lexer_(lexer), meter_(meter), dialect_(lexer.dialect()) {}

  std::vector<Statement> run() && {
    for (bool called = false; !called && lexer_.peek().kind != Kind::end;) {
      if (lexer_.at_terminator()) {
        lexer_.take();
      } else {
        called = take_statement();
      }
    }
    for (std::size_t k = open_; k > 0; k = blocks_[k].parent) blocks_[k].holds_call = true;
    blocks_[0].holds_call = true;
    for (Block& block : blocks_) {
      block.runs_once = block.runs_once && block.holds_call && blocks_[block.parent].runs_once;
    }
    for (std::size_t k = 0; k < statements_.size(); ++k) settle(statements_[k], drafts_[k]);
    return std::move(statements_);
  }

 private:
  // What depends on whether a statement's block runs once.
  struct Draft {
    std::size_t block = 0;
    Words assigns;  // Other than by a definition. In a function, these are its own names.
  };

  void settle(Statement& statement, Draft& draft) const {
    const Block& block = blocks_[draft.block];
    if (!block.runs_once) {
      statement.nested = true;
      statement.formula = false;
      std::ranges::copy(std::exchange(statement.defines, {}), std::back_inserter(draft.assigns));
    }
    if (block.runs_once || block.function.empty()) {
      std::ranges::copy(draft.assigns, std::back_inserter(statement.changes));
    }
  }

  // True if it has the solver's call, at which it then stops.
  bool take_statement() {
    meter_.spend(statement_work);
    meter_.hold(0, sizeof(Statement) + sizeof(Draft));
    const Token first = lexer_.peek();
    while (dialect_.indents_blocks && first.starts_line && open_ > 0 &&
           first.at - first.line_start <= blocks_[open_].indent) {
      open_ = blocks_[open_].parent;
    }
    Statement& statement = statements_.emplace_back();
    drafts_.push_back({open_, {}});
    statement.at = first.at;
    statement.opaque = first.text == "<" || (first.is("eval") && dialect_.eval_runs_text);
    const std::optional<Head> head = at_solver_call(lexer_) ? std::nullopt : take_own_head();
    if (first.is("ideal") && !head) statement.defines.push_back(lexer_.second().text);
    Lexer end = lexer_;
    end.skip_statement();
    statement.end = end.last().end();
    frames_.assign(1, {});
    frames_[0].holds_statements = !head || !dialect_.equals_assigns_in_programs;
    changes_all_ = changes_next_ = false;
    while (lexer_.peek().at < statement.end && !at_solver_call(lexer_)) take_token(first);
    if (head) {
      const std::set<std::string_view> hidden(head->parameters.begin(), head->parameters.end());
      if (head->delayed)
        std::erase_if(statement.reads, [&](auto name) { return hidden.contains(name); });
      note_alias(statement);
    }
    statement.formula = !head && statement.changes.empty() && drafts_.back().assigns.empty() &&
                        (statement.formula || first.kind == Kind::open);
    if (lexer_.peek().at >= statement.end) return false;
    // The call in "for r in solve(...)" comes before its loop.
    const bool feeds_loop = lexer_.last().is("in");
    if (feeds_loop && first.is("for") && open_ > 0) {
      drafts_.back() = {open_ = blocks_[open_].parent, {}};
      statement.nested = false;
    } else if (const auto loop = std::ranges::find(statement.reads, "for");
               feeds_loop && loop != statement.reads.end()) {
      statement.reads.erase(loop);
    }
    statement.nested =
        statement.nested || (head && !head->parameters.empty()) || repeats(statement);
    return true;
  }

  // Takes the head if it defines. The names are views of the text, without their indices.
  std::optional<Head> take_own_head() {
    Lexer token = lexer_;
    std::optional<Head> head = take_head(lexer_, true);
    if (head && dialect_.equals_never_assigns && lexer_.last().kind == Kind::equals) {
      lexer_ = token;
      return std::nullopt;
    }
    for (std::size_t k = 0; head && k < head->names.size(); ++k) {
      while (token.peek().at < head->names[k].at) token.take();
      const std::string_view base = token.peek().text;
      const bool indexed = base != head->names[k].name;
      statements_.back().defines.push_back(base);
      if (indexed) change_aliases(base);
    }
    return head;
  }

  // Whether the call, at which the lexer is, is part of a loop within its statement.
  [[nodiscard]] bool repeats(const Statement& statement) const {
    const auto is_loop = [](std::string_view word) {
      return is_among(word, "for seq map Table Do For While Map Manipulate");
    };
    Lexer rest = lexer_;
    // A loop in an argument is not around it.
    if (rest.take(); rest.peek().kind == Kind::open) rest.skip_brackets();
    while (rest.peek().at < statement.end) {
      if (is_loop(rest.take().text)) return true;
    }
    return std::ranges::any_of(statement.reads, is_loop);
  }

  // After "a = b", changing a list in place under one name changes it under the other.
  void note_alias(const Statement& statement) {
    if (statement.defines.size() != 1 || statement.reads.size() != 1 || frames_[0].has_arithmetic ||
        !dialect_.shares_lists || lexer_.last().kind != Kind::name) {
      return;
    }
    const auto known = aliases_.find(statement.reads[0]);
    aliases_[statement.defines[0]] = known == aliases_.end() ? statement.reads[0] : known->second;
  }

  void change_aliases(std::string_view name) {
    if (const auto alias = aliases_.find(name); alias != aliases_.end()) {
      statements_.back().changes.push_back(alias->second);
    }
    if (!blocks_[open_].function.empty()) changers_.insert(blocks_[open_].function);
  }

  void change(std::string_view name) {
    statements_.back().changes.push_back(name);
    change_aliases(name);
  }

  void take_token(const Token& first) {
    const Token before = lexer_.last();
    const Token token = lexer_.take();
    meter_.hold(0, 2 * sizeof(std::string_view));
    Frame& frame = frames_.back();
    const bool doubled = token.is_sign() && before.kind == token.kind && !token.spaced;
    has_assumed_ = has_assumed_ || names_a_sign(token);
    if (token.kind == Kind::name) {
      take_word(token, before, first);
    } else if (token.kind == Kind::define ||
               (token.kind == Kind::equals && !dialect_.equals_never_assigns &&
                frame.holds_statements)) {
      assign(before);
    } else if (doubled && (dialect_.has_doubled_signs || !lexer_.peek().begins_operand() ||
                           lexer_.peek().starts_line)) {
      changes_next_ = frame.names.empty();
      if (!changes_next_) change(frame.names.back());
    } else if (token.kind == Kind::open) {
      open_frame(token, before);
    } else if (token.kind == Kind::close && frames_.size() > 1) {
      const Frame inner = std::move(frame);
      frames_.pop_back();
      meter_.spend(std::ssize(inner.names));
      if (!inner.is_arguments)
        std::ranges::copy(inner.names, std::back_inserter(frames_.back().names));
    } else if (token.kind == Kind::colon || token.kind == Kind::semicolon ||
               (token.kind == Kind::comma && frame.is_arguments)) {
      start_clause();
    } else if (token.kind == Kind::inequality) {
      if (frames_.size() == 1) statements_.back().formula = true;
    } else if (token.is_arithmetic() || token.is_equality()) {
      frame.has_arithmetic = frame.has_arithmetic ||
                             (lexer_.peek().kind != Kind::equals && before.kind != Kind::comma);
      if (frames_.size() == 1) statements_.back().formula = true;
    }
  }

  void start_clause() {
    frames_.back().names.clear();
    frames_.back().has_arithmetic = false;
  }

  void open_frame(const Token& token, const Token& before) {
    if (frames_.size() > max_nesting) {
      over_limit("the depth of brackets and calls", max_nesting, "close the brackets");
    }
    const bool attached = before.ends_operand() && !token.spaced;
    const bool is_block = token.opens('{') && (before.symbol == ')' || before.is("else"));
    frames_.push_back({{},
                       attached && !is_block,
                       dialect_.assigns_in_any_bracket || is_block ||
                           (dialect_.assigns_in_parentheses && token.opens('(') && !attached)});
  }

  void assign(const Token& before) {
    const Frame& frame = frames_.back();
    // "x^2 + y = 1" is an equation.
    if (frame.has_arithmetic && frames_.size() == 1 && drafts_.back().block == 0) return;
    for (const std::string_view name : frame.names) {
      if (before.kind == Kind::name) {
        drafts_.back().assigns.push_back(name);
      } else {
        change(name);
      }
    }
    start_clause();
  }

  void take_word(const Token& word, const Token& before, const Token& first) {
    Statement& statement = statements_.back();
    Words& names = frames_.back().names;
    const Token& next = lexer_.peek();
    if (before.text == "." && !word.spaced) {
      if (!names.empty() && is_among(word.text, changing_methods)) change(names.back());
      return;
    }
    const bool leads = word.at == first.at;
    if (before.ends_operand() && frames_.back().holds_statements) start_clause();
    if (frames_.size() == 1 && take_keyword(word, before, leads)) return;
    if (changes_all_ || std::exchange(changes_next_, false)) change(word.text);
    const bool annotated = leads && next.kind == Kind::colon && dialect_.has_annotations;
    if (annotated || before.is("as") || (before.is("for") && frames_.size() == 1)) {
      drafts_.back().assigns.push_back(word.text);
    }
    const bool is_called = next.kind == Kind::open && !next.spaced;
    const bool commands = next.kind != Kind::equals && next.kind != Kind::define;
    if (leads && commands && is_among(word.text, opaque_words)) statement.opaque = true;
    if (is_among(word.text, assuming_words) && (has_assumed_ || !assumes_real())) {
      statement.assumes = has_assumed_ = true;
    }
    changes_all_ = changes_all_ || statement.assumes ||
                   (is_called && changers_.contains(word.text)) ||
                   (commands && is_among(word.text, changing_words));
    changes_next_ = (next.text == "!" && !next.spaced) ||
                    (is_called && is_among(word.text, changing_functions));
    names.push_back(word.text);
    statement.reads.push_back(word.text);
  }

  // As assume(x, 'real') does, which changes no real root unless it replaces an assumption.
  [[nodiscard]] bool assumes_real() const {
    Lexer arguments = lexer_;
    for (int k = 0; k < max_nesting && arguments.take().kind != Kind::comma; ++k) continue;
    return !arguments.peek().starts_line &&
           is_among(arguments.take().text, "real 'real' \"real\"") &&
           arguments.accept(Kind::close) && arguments.last().at < statements_.back().end;
  }

  // Opens or closes a block.
  bool take_keyword(const Token& word, const Token& before, bool leads) {
    if (!dialect_.indents_blocks &&
        is_among(word.text, "end endfor endwhile endif endfunction od fi")) {
      open_ = blocks_[open_].parent;
      return true;
    }
    const bool repeated = before.is("end") && !word.starts_line;  // Maple's "end do".
    if (repeated || (dialect_.indents_blocks && !leads) ||
        !is_among(word.text, dialect_.block_words))
      return false;
    Block block{open_, word.at - word.line_start, blocks_[open_].function};
    block.runs_once = is_among(word.text, "begin let module try") || lexer_.peek().is("__name__");
    if (is_among(word.text, "def function proc")) name_function(block);
    // What follows the keyword in this statement is not read, so it must count as nested.
    Block header = block;
    header.runs_once = false;
    statements_.back().nested = true;
    std::ranges::copy(std::exchange(statements_.back().defines, {}),
                      std::back_inserter(statements_.back().changes));
    drafts_.back().block = blocks_.size();
    blocks_.insert(blocks_.end(), {header, block});
    meter_.hold(0, 2 * sizeof(Block));
    open_ = blocks_.size() - 1;
    return true;
  }

  void name_function(Block& block) {
    Statement& statement = statements_.back();
    Lexer header = lexer_;
    while (!header.peek().is_past_line() && !header.peek().opens('(')) {
      meter_.spend(statement_work / 10);
      header.take();
    }
    block.function = statement.defines.empty() ? header.last().text : statement.defines[0];
    block.runs_once = !header.accept(Kind::open) || header.accept(Kind::close);
    statement.changes.push_back(block.function);
  }

  Lexer& lexer_;
  Meter& meter_;
  const Dialect& dialect_;
  std::vector<Statement> statements_;
  std::vector<Draft> drafts_;
  std::vector<Block> blocks_{{0, 0, {}, true}};  // The first is the whole text.
  std::size_t open_ = 0;
  std::vector<Frame> frames_;
  bool changes_all_ = false;
  bool changes_next_ = false;
  bool has_assumed_ = false;  // Perhaps, in the text so far.
  std::map<std::string_view, std::string_view> aliases_;
  std::set<std::string_view> changers_;  // The text's functions that change something in place.
};

}  // namespace

std::vector<Statement> scan_def_use(Lexer& lexer, Meter& meter) {
  return DefUseScanner(lexer, meter).run();
}

}  // namespace isoroot::read
