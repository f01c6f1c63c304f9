// The cures that only the library gives on demand; test/cli/cures has those of the program.
#include <doctest/doctest.h>

#include <limits>

#include "isoroot/isoroot.hpp"
#include "write/optimum.hpp"
#include "write/write.hpp"

namespace isoroot {
namespace {

// The cure, in full, of the error that `attempt` ends in.
template <class Attempt>
std::string cure_given_by(Attempt attempt) {
  try {
    static_cast<void>(attempt());
  } catch (const InputError& error) {
    return error.cure;
  }
  return "none";
}

bool has_one_root(const Result& result) {
  return result.completeness == Completeness::proved && result.real_roots.size() == 1;
}

}  // namespace

TEST_CASE("the cures for expressions lead to an answer") {
  CHECK(cure_given_by([] { return variables("2x"); }) ==
        "begin with a letter, and go on with letters, digits, '_' or an index");
  CHECK(cure_given_by([] { return System(std::vector<Expression>{}); }) == "give at least one");
  const auto [x] = variables("x_2");
  CHECK(has_one_root(solve(System({x - 1}))));
}

TEST_CASE("the cures for rates and tolerances in code lead to an answer") {
  const Expression x = variables("x")[0];
  CHECK(cure_given_by([&] { return rate(2 * x, x); }) ==
        "give one that `variables` made, and then its rate");
  CHECK(cure_given_by([&] { return System({x - toleranced("x", 1, 0.1)}); }) ==
        "give the tolerance another name");
  CHECK(has_one_root(solve({rate(x, x - toleranced("a", 1, 0.1))})));
}

TEST_CASE("the cures for objectives lead to an answer") {
  CHECK(cure_given_by([] { return minimize(parse("x = 1")); }) ==
        "add a line such as 'minimize x^2 + y', or ask for roots");
  CHECK(cure_given_by([] { return minimize(parse("parameters a; minimize x^2 + a")); }) ==
        "give each parameter a value when the text is read");
  CHECK(minimize(parse("minimize x^2 + y; y = 1")).completeness == Completeness::proved);
}

TEST_CASE("the cure for a long text leads to an answer") {
  const std::string notes(std::size_t{16} << 20, '#');
  CHECK(cure_given_by([&] { return parse("x = 1" + notes); }) ==
        "check that this is the right file, and remove what is not needed from it");
  CHECK(has_one_root(solve(parse("x = 1"))));
}

TEST_CASE("the cures for families lead to an answer") {
  const System system = parse("parameters a, b; x = a + b");
  CHECK(cure_given_by([&] { return solve(system); }) ==
        "solve a system with parameters as an isoroot::Family");
  CHECK(cure_given_by([&] { return Family(system, {"a"}); }) ==
        "give one for each of the parameters a, b");
  CHECK(cure_given_by([&] { return Family(system, {"a", "b", "a"}); }) == "list each once");
  CHECK(cure_given_by([&] { return Family(system, {"a", "c"}); }) == "use one of x, a, b");
  const Family family(system, {"a", "b"});
  CHECK(cure_given_by([&] { return family.solve({"1"}); }) ==
        "give one for each of the parameters a, b");
  CHECK(has_one_root(family.solve({"1", "2"})));
}

TEST_CASE("the cures for approximate zeros lead to an answer") {
  const System system = parse("x = 1; y = 2");
  const double infinity = std::numeric_limits<double>::infinity();
  CHECK(cure_given_by([&] { return certify(system, {{1}}); }) == "give one for each of x, y");
  CHECK(cure_given_by([&] { return certify(system, {{1, 2}, {1, infinity}}); }) == "leave it out");
  CHECK(has_one_root(certify(system, {{1, 2}})));
}

TEST_CASE("the JSON has the failed paths for which the text points to it") {
  Result result;
  result.variables = {"x"};
  for (int k = 0; k < 25; ++k)
    result.unresolved.push_back(
        {Unresolved::Kind::path_failure, {{std::to_string(k), "0"}}, 0, {}});
  CHECK(to_text(result).ends_with(
      "at which no root could be proved or excluded; --json lists all.\n"));
  const std::string json = to_json(result);
  std::size_t listed = 0;
  for (std::size_t at = 0; (at = json.find("path-failure", at + 1)) != std::string::npos;) ++listed;
  CHECK(listed == result.unresolved.size());
}

TEST_CASE("an open optimum asks for a range only while its optimizers are unbounded") {
  const std::string cure = "If an unknown has a known range, give it in the text or with --box.";
  Optimum optimum;
  optimum.variables = {"x"};
  optimum.objective = Side{"0", "1"};
  optimum.optimizers = {{{{"0", "inf"}}}};
  CHECK(to_text(optimum, {}).find(cure) != std::string::npos);
  optimum.optimizers = {{{{"0", "5"}}}};
  CHECK(to_text(optimum, {}).find(cure) == std::string::npos);
}

}  // namespace isoroot
