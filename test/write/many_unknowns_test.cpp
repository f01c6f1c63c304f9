// The text and the plot of answers with many unknowns.
#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "results.hpp"
#include "write/profile.hpp"
#include "write/table.hpp"
#include "write/write.hpp"

namespace isoroot::write {
namespace {

using NameList = std::vector<std::string>;

NameList with_numbered(NameList names, const std::string& before, int count,
                       const std::string& after = "]") {
  for (int k = 1; k <= count; ++k) names.push_back((before + std::to_string(k)).append(after));
  return names;
}

// In root r, unknown k has the value r*k, where both count from 1.
Result with_multiples(const NameList& names, std::size_t roots) {
  std::vector<std::vector<Side>> boxes(roots);
  for (std::size_t r = 1; r <= roots; ++r) {
    for (std::size_t k = 1; k <= names.size(); ++k)
      boxes[r - 1].push_back({std::to_string(r * k), std::to_string(r * k)});
  }
  return result_with(names, boxes);
}

bool shows(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

TEST_CASE("a long root keeps both ends of each family of names") {
  const std::string text = to_text(with_multiples(with_numbered({"a"}, "u[", 100), 1));
  CHECK(shows(text, "root 1\n  a      = 1\n  u[1]   = 2\n"));
  CHECK(shows(text, "  u[5]   = 6\n  ... 90 more\n  u[96]  = 97\n"));
  CHECK(shows(text, "  u[100] = 101\n"));
  CHECK(shows(text, "--csv and --json have all"));

  const std::string whole = to_text(with_multiples(with_numbered({}, "u[", longest_block), 1));
  CHECK(shows(whole, "u[20] = 20\n"));
  CHECK_FALSE(shows(whole, "--csv"));

  const NameList unrelated = with_numbered({}, "x", 100, "a");
  CHECK(shows(to_text(with_multiples(unrelated, 1)), "x15a  = 15\n  ... 70 more\n  x86a  = 86\n"));
}

TEST_CASE("long places that differ only where they are shortened are both listed") {
  Result result = with_multiples(with_numbered({}, "u[", 100), 0);
  result.completeness = Completeness::incomplete;
  result.unresolved.resize(2);
  for (Unresolved& open : result.unresolved) {
    open.kind = Unresolved::Kind::singular;
    open.near.assign(100, {"1", "0"});
  }
  result.unresolved[1].near[50].real = "2";
  const std::string text = to_text(result);
  CHECK(text.find("... 90 more") < text.rfind("... 90 more"));
  CHECK(shows(text, "--json has all"));
}

TEST_CASE("a profile has each value over its index") {
  const Profiles profiles =
      profiles_of(with_multiples(with_numbered({}, "u[", 12), 2)).value_or(Profiles());
  REQUIRE(profiles.panels.size() == 1);
  const Scene& panel = profiles.panels[0];
  REQUIRE(panel.curves.size() == 2);
  for (std::size_t r = 0; r < 2; ++r) {
    REQUIRE(panel.curves[r].size() == 1);
    REQUIRE(panel.curves[r][0].size() == 12);
    double index = 0;
    for (const Spot& spot : panel.curves[r][0]) {
      ++index;
      CHECK((is_in_frame(spot.x) && is_in_frame(spot.y)));
      CHECK(panel.x.at(spot.x, 64).to_double() == doctest::Approx(index));
      CHECK(panel.y.at(spot.y, 64).to_double() == doctest::Approx(index * (r + 1.0)));
    }
  }
}

TEST_CASE("each family has a panel, and each first index a line") {
  const NameList names = with_numbered(
      with_numbered(with_numbered({"a", "b[1]"}, "v(", 3, ")"), "w[-1,", 5), "w[0,", 5);
  const Profiles profiles = profiles_of(with_multiples(names, 1)).value_or(Profiles());
  REQUIRE(profiles.panels.size() == 2);
  CHECK(profiles.panels[0].y_name == "w[i,j]");
  CHECK(profiles.panels[0].curves[0].size() == 2);
  CHECK(profiles.panels[1].y_name == "v[i]");
  CHECK(profiles.hidden == 2);
}

TEST_CASE("profiles are drawn only of many indexed unknowns, and unless axes are chosen") {
  CHECK_FALSE(profiles_of(with_multiples(with_numbered({}, "u[", least_profile - 1), 1)));
  CHECK_FALSE(profiles_of(with_multiples(with_numbered({}, "u", 20, ""), 1)));
  const NameList names = with_numbered({}, "u[", least_profile);
  std::string text;
  for (const std::string& name : names) text.append(name).append("^2 = 1\n");
  const System system = parse(text);
  const std::string picture = to_svg(system, {}, with_multiples(names, 60), {});
  CHECK(shows(picture, ">root 6<"));
  CHECK(shows(picture, ">44 more roots<"));
  CHECK(shows(picture, ">10 roots not drawn<"));
  CHECK(shows(to_svg(system, {}, with_multiples(names, 0), {}), ">u[i]<"));
  CHECK(shows(to_svg(system, {}, with_multiples(names, 1), {"u[1]", "u[2]"}), "2 of 8 unknowns"));
}

}  // namespace
}  // namespace isoroot::write
