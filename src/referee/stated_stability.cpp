#include "referee/stated_stability.hpp"

#include "number/decimal.hpp"
#include "solve/stability/stable_roots.hpp"

namespace isoroot::referee {
namespace {

std::string numeral_text(const Numeral& x) {
  if (x.sign == 0) return "0";
  return Decimal{Decimal::parse(x.digits).digits * x.sign, x.exponent - std::ssize(x.digits)}
      .to_string();
}

}  // namespace

std::optional<std::size_t> first_unproved_stability(const WrittenSystem& system,
                                                    const Answer& answer, const Stop& stop) {
  Result stated;
  for (std::size_t k = 0; k < answer.boxes.size(); ++k) {
    if (!answer.stable[k].has_value()) continue;
    RealRoot& root = stated.real_roots.emplace_back();
    for (const auto& [lower, upper] : answer.boxes[k])
      root.box.push_back({numeral_text(lower), numeral_text(upper)});
  }
  Options options;
  options.prove = true;  // As the answer may have had.
  add_stability(system, options, stop, stated);
  auto root = stated.real_roots.begin();
  for (std::size_t k = 0; k < answer.boxes.size(); ++k) {
    if (answer.stable[k].has_value() && root++->stable != answer.stable[k]) return k;
  }
  return std::nullopt;
}

}  // namespace isoroot::referee
