#include "solve/graph/unwritten_turns.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "expr/enclosure.hpp"
#include "poly/system_access.hpp"

namespace isoroot {
namespace {

// Each range, and then each end's relation and its value where all unknowns are 0, in hundredths.
std::string turns_on_graph(const std::string& conditions, const Options& options = {}) {
  const System system = parse("exp(sin(a)) = y; cos(b*pi/180) = y; y = log(y + 2)\n" + conditions);
  expr::Meter meter;
  expr::GraphBuilder graph(meter);
  const UnwrittenTurns unwritten = unwritten_turns(SystemAccess::exact(system), options, graph);
  std::string words;
  for (const Turn& turn : unwritten.turns)
    words.append(turn.variable).append(" in ").append(turn.range).append("; ");
  const Box<Float> origin(3, Interval<Float>(Float()));
  expr::Enclosing arithmetic(origin, Float::least_precision);
  for (const auto& [end, relation] : unwritten.conditions) {
    const Float value = evaluate(graph.graph_of(end), arithmetic)[0].values.value().lower();
    words.append(relation == Relation::greater ? "o" : "c")
        .append(std::to_string(std::lround(100 * value.to_double())));
  }
  return words;
}

}  // namespace

TEST_CASE("an angle on the graph is sought in the turn that a polynomial form would give it") {
  const std::string usual = "a in (-pi, pi]; b in (-180, 180]; o314c314o18000c18000";
  CHECK(turns_on_graph("") == usual);
  CHECK(turns_on_graph("a > 0; b <= 1; exp(y) > sin(a); a != 9") == usual);
  CHECK(turns_on_graph("a > exp(y) - sin(y) + 9") == usual);
  CHECK(turns_on_graph("0 < a < b < 7").empty());
  CHECK(turns_on_graph("0 < a < exp(y); abs(b) < 1000").empty());
  CHECK(turns_on_graph("2a > 8; 0 < b < 1") == "a in (4, 4 + 2*pi]; o-400c1028");
  CHECK(turns_on_graph("a >= exp(2); 0 < b < 1") ==
        "a in [L, L + 2*pi) for its limit L; c-739o1367");
  Options options;
  options.region = {{"a", "-10", ""}, {"b", "", "720"}};
  CHECK(turns_on_graph("b > 0", options) == "a in [-10, pi]; c1000c314");
}

}  // namespace isoroot
