// What --explain shows of a system that is not polynomial as written.
#include "expr/limits.hpp"
#include "poly/system_access.hpp"
#include "read/read.hpp"
#include "solve/engine_choice.hpp"
#include "solve/ranges.hpp"
#include "solve/solve.hpp"
#include "solve/written/attempts.hpp"
#include "write/write.hpp"

namespace isoroot {

std::string polynomial_form(const System& system, const Options& options) {
  const WrittenSystem& exact = SystemAccess::exact(system);
  if (exact.calls.empty()) return "";
  check_options(exact, options);
  if (takes_the_graph(exact, options)) return "";
  std::optional<Recasting> r;
  try {
    r = recasting_for(exact, options, written::first_choices(options));
  } catch (const expr::PastLimit&) {
    return "";  // The graph takes such a system.
  }
  if (!r || !r->undefined.empty()) return "";
  const std::vector<std::string> texts = symbol_texts(r->system);
  // The constants and the angles keep their own texts, as if those were names.
  WrittenSystem form{{r->unknowns, r->equations()}};
  std::string legend;
  for (std::size_t j = 0; j < r->order.size(); ++j) {
    const std::string& text = texts[r->order[j]];
    if (j >= r->unknowns.size()) {
      form.variables.push_back(text.starts_with("1/") ? '(' + text + ')' : text);
    } else if (r->unknowns[j] != text) {
      legend += "# " + r->unknowns[j] + " stands for " + text + '\n';
    }
  }
  for (const auto* const list : {&r->branches, &r->system.conditions}) {
    for (const Inequality& c : *list)
      form.conditions.push_back({renumbered(c.p, r->numbers), c.relation});
  }
  std::string text = SystemAccess::make(std::move(form)).to_string();
  if (text.starts_with("variables ")) text.erase(0, text.find('\n') + 1);
  return "\nIts polynomial form:\n" + legend + text;
}

}  // namespace isoroot
