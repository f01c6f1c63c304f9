// The answer as JSON.
#include <array>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "write/fixed.hpp"
#include "write/optimum.hpp"
#include "write/range.hpp"
#include "write/sweep.hpp"
#include "write/words.hpp"
#include "write/write.hpp"

namespace isoroot {
namespace write {
namespace {

std::string_view json_name(Unresolved::Kind kind) {
  switch (kind) {
    case Unresolved::Kind::singular:
      return "singular";
    case Unresolved::Kind::not_isolated:
      return "not-isolated";
    case Unresolved::Kind::stopped:
      return "stopped";
    case Unresolved::Kind::not_searched:
      return "not-searched";
    case Unresolved::Kind::path_failure:
      break;
  }
  return "path-failure";
}

class JsonWriter {
 public:
  explicit JsonWriter(bool one_line) : one_line_(one_line) {}

  std::string document(const Result& result) && {
    constexpr std::size_t usual_bytes_of_a_side = 56;
    out_.reserve(result.real_roots.size() * (result.variables.size() + 1) * usual_bytes_of_a_side);
    raw("{").line_break("", "\n  ").raw("\"format\": 1");
    if (!result.parameters.empty()) member("parameters").put_parameters(result.parameters);
    member("variables").put(result.variables);
    member("completeness").put(verdict_name(result.completeness));
    if (result.real_only) member("real_only").raw("true");
    member("evidence").put(result.evidence);
    if (!result.turns.empty()) member("turns").put(result.turns);
    member("real_roots").put_lines(result.real_roots);
    if (result.outside_region > 0) member("outside_region").put(result.outside_region);
    member("nonreal_count").put(result.nonreal_count);
    if (!result.nonreal_roots.empty()) member("nonreal_roots").put_lines(result.nonreal_roots);
    member("unresolved").put_lines(result.unresolved);
    if (!result.representations.empty())
      member("representations").put_lines(result.representations);
    member("seed").put(result.seed);
    if (result.statistics) member("statistics").put(*result.statistics);
    line_break("", "\n").raw("}\n");
    return std::move(out_);
  }

  std::string document(const Optimum& optimum) && {
    constraints_ = &optimum.constraints;
    raw("{").line_break("", "\n  ").raw("\"format\": 1");
    member("variables").put(optimum.variables);
    member("sense").put(optimum.is_fit ? "fit" : optimum.is_maximum ? "maximize" : "minimize");
    member("completeness").put(verdict_name(optimum.completeness));
    member("end").put(end_name(optimum.end));
    member("evidence").put(optimum.evidence);
    if (!optimum.turns.empty()) member("turns").put(optimum.turns);
    if (optimum.objective) member("objective").put(*optimum.objective);
    member("optimizers").put_lines(optimum.optimizers);
    if (!optimum.best_point.empty()) member("best_point").put(optimum.best_point);
    if (!optimum.residuals.empty()) member("residuals").put_lines(optimum.residuals);
    member("unresolved").put_lines(optimum.unresolved);
    member("seed").put(optimum.seed);
    if (optimum.statistics) {
      member("boxes").put(optimum.boxes);
      member("statistics").put(*optimum.statistics);
    }
    line_break("", "\n").raw("}\n");
    return std::move(out_);
  }

  std::string document(const RangeResult& result) && {
    raw("{").line_break("", "\n  ").raw("\"format\": 1");
    member("parameter").put(result.parameter);
    member("range").put(result.range);
    member("variables").put(result.variables);
    member("completeness").put(verdict_name(result.completeness));
    member("evidence").put(result.evidence);
    if (!result.turns.empty()) member("turns").put(result.turns);
    member("pieces").put_lines(result.pieces);
    member("events").put_lines(result.events);
    member("branches").put_lines(result.branches);
    member("unresolved").put_lines(result.unresolved);
    line_break("", "\n").raw("}\n");
    return std::move(out_);
  }

 private:
  JsonWriter& raw(std::string_view text) {
    out_ += text;
    return *this;
  }
  JsonWriter& first_key(std::string_view name) { return raw("{\"").raw(name).raw("\": "); }
  JsonWriter& key(std::string_view name) { return raw(", \"").raw(name).raw("\": "); }
  JsonWriter& member(std::string_view name) {
    return raw(",").line_break(" ", "\n  ").raw("\"").raw(name).raw("\": ");
  }
  JsonWriter& line_break(std::string_view on_one_line, std::string_view otherwise) {
    return raw(one_line_ ? on_one_line : otherwise);
  }

  void put_parameters(const std::vector<ParameterValue>& parameters) {
    for (const ParameterValue& parameter : parameters) {
      raw(&parameter == parameters.data() ? "{" : ", ").put(parameter.name);
      raw(": ").put(parameter.value);
    }
    raw("}");
  }

  void put(std::uint64_t count) { out_ += std::to_string(count); }

  void put(std::string_view text) {
    out_ += '"';
    for (const char c : text) {
      if (static_cast<unsigned char>(c) < 0x20) {
        raw(c < 0x10 ? "\\u000" : "\\u001");
        out_ += "0123456789abcdef"[c & 0xF];
        continue;
      }
      if (c == '"' || c == '\\') out_ += '\\';
      out_ += c;
    }
    out_ += '"';
  }

  // Decimals need no escapes.
  void put_pair(std::string_view first, std::string_view second) {
    raw("[\"").raw(first).raw("\", \"").raw(second).raw("\"]");
  }
  void put(const Side& side) { put_pair(side.lower, side.upper); }
  void put(const ComplexDecimal& z) { put_pair(z.real, z.imaginary); }

  template <class T>
  void put(const std::vector<T>& items) {
    raw("[");
    for (const T& item : items) raw(&item == items.data() ? "" : ", ").put(item);
    raw("]");
  }

  template <class T>
  void put_lines(const std::vector<T>& items) {
    if (one_line_) return put(items);
    raw("[");
    for (const T& item : items) raw(&item == items.data() ? "\n    " : ",\n    ").put(item);
    raw(items.empty() ? "]" : "\n  ]");
  }

  void put_or_null(std::string_view text) {
    if (text.empty()) {
      raw("null");
    } else {
      put(text);
    }
  }

  void put(const RootExplanation& explanation) {
    first_key("inverse_norm").put_or_null(explanation.inverse_norm);
    key("lipschitz").put_or_null(explanation.lipschitz);
    key("newton_step").put_or_null(explanation.newton_step);
    key("h").put_or_null(explanation.h);
    key("kantorovich_radius").put_or_null(explanation.kantorovich_radius);
    key("empirical_radius").put_or_null(explanation.empirical_radius);
    raw("}");
  }

  void put(const Influence& influence) {
    first_key("name").put(influence.name);
    key("shares").put(influence.shares);
    raw("}");
  }

  void put(const RealRoot& root) {
    first_key("box").put(root.box);
    if (root.multiplicity != 1) key("multiplicity").put(root.multiplicity);
    if (root.on_border) key("on_border").raw("true");
    if (root.stable) key("stable").raw(*root.stable ? "true" : "false");
    if (!root.influences.empty()) key("influences").put(root.influences);
    if (root.explanation) key("explain").put(*root.explanation);
    if (const std::optional<Certificate>& certificate = root.certificate) {
      key("certificate").first_key("representation").put(certificate->representation);
      key("t").put_pair(certificate->lower, certificate->upper);
      raw("}");
    }
    raw("}");
  }

  void put(const Optimizer& optimizer) {
    first_key("box").put(optimizer.box);
    key("isolated").raw(optimizer.is_isolated ? "true" : "false");
    std::vector<std::string> active;
    for (const std::size_t k : optimizer.active) active.push_back(constraints_->at(k));
    key("active").put(active);
    raw("}");
  }

  void put(const Representation& points) {
    first_key("polynomial").put(points.polynomial);
    key("denominator").put(points.denominator);
    key("numerators").put(points.numerators);
    if (points.order > 0) {
      key("order").put(points.order);
      std::vector<std::string> exponents;
      for (const std::int64_t k : points.scale) exponents.push_back(std::to_string(k));
      key("scale").put(exponents);
    }
    raw("}");
  }

  void put(const NonrealRoot& root) {
    first_key("real").put(root.real);
    key("imaginary").put(root.imaginary);
    raw("}");
  }

  void put(const Unresolved& open) {
    first_key("kind").put(json_name(open.kind));
    key("near").put(open.near);
    if (open.multiplicity > 0) key("multiplicity").put(open.multiplicity);
    if (!open.exact.empty()) key("exact").put(open.exact);
    if (!open.box.empty()) key("box").put(open.box);
    if (open.is_real_root) key("real_root").raw("true");
    if (open.infinitely_many) key("infinitely_many").raw("true");
    raw("}");
  }

  void put(const Piece& piece) {
    first_key("range").put(piece.range);
    key("count").put(piece.count);
    if (piece.stable) key("stable").put(*piece.stable);
    raw("}");
  }

  void put(const Event& event) {
    first_key("range").put(event.range);
    key("kind").put(name_of(event.kind));
    if (!event.boxes.empty()) key("box").put(event.boxes[0]);
    if (event.boxes.size() > 1) key("boxes").put(event.boxes);
    raw("}");
  }

  // The shortest text that reads back as this finite number.
  template <std::same_as<double> Real>
  void put(Real x) {
    std::array<char, 32> text{};
    out_.append(text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr);
  }

  void put(const Branch& branch) {
    raw("{");
    if (branch.stable) raw("\"stable\": ").raw(*branch.stable ? "true, " : "false, ");
    raw("\"points\": ").put(branch.points);
    raw("}");
  }

  void put(const UnresolvedRange& open) {
    first_key("kind").put(json_name(open.kind));
    key("range").put(open.range);
    key("reason").put(open.reason);
    raw("}");
  }

  void put(const Turn& turn) {
    first_key("variable").put(turn.variable);
    key("range").put(turn.range);
    key("period").put(turn.period);
    raw("}");
  }

  void put(const StageTime& time) {
    first_key("stage").put(time.stage);
    key("seconds").raw(fixed(time.seconds, 6)).raw("}");
  }

  void put(const Statistics& statistics) {
    first_key("start_system").put(statistics.start_system);
    key("instruction_set").put(statistics.instruction_set);
    key("paths").put(statistics.paths);
    key("paths_diverged").put(statistics.paths_diverged);
    key("paths_retracked").put(statistics.paths_retracked);
    key("newton_steps").put(statistics.newton_steps);
    key("nonreal_empirical").put(statistics.nonreal_empirical);
    key("precision").put(statistics.precision);
    key("preparing_seconds").raw(fixed(statistics.preparing_seconds, 6));
    key("counting_seconds").raw(fixed(statistics.counting_seconds, 6));
    key("tracking_seconds").raw(fixed(statistics.tracking_seconds, 6));
    key("proving_seconds").raw(fixed(statistics.proving_seconds, 6));
    if (!statistics.stages.empty()) key("stages").put(statistics.stages);
    raw("}");
  }

  bool one_line_;
  const std::vector<std::string>* constraints_ = nullptr;  // Of an optimum.
  std::string out_;
};

}  // namespace
}  // namespace write

std::string to_json(const Result& result) { return write::JsonWriter(false).document(result); }

std::string to_json(const Optimum& optimum) { return write::JsonWriter(false).document(optimum); }

std::string to_json(const RangeResult& result) { return write::JsonWriter(false).document(result); }

std::string to_json_line(const Result& result) { return write::JsonWriter(true).document(result); }

}  // namespace isoroot
