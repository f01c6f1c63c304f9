#include <cstdio>
#include <isoroot/isoroot.hpp>

namespace {

void from_code() {
  auto [x, y] = isoroot::variables("x", "y");
  const isoroot::Result result = isoroot::solve({x * x + y * y - 1, y - x * x * x});
  for (const isoroot::RealRoot& root : result.real_roots) {
    std::printf("x = %.9f, y = %.9f\n", root.box[0].value(), root.box[1].value());
  }
  if (result.completeness == isoroot::Completeness::proved) std::puts("and no others");
}

void from_text() {
  isoroot::Options options;
  options.digits = 30;
  const isoroot::System system = isoroot::parse("(x - 1) (x - 1 - 1e-20) (x^2 + 1e-620)");
  const isoroot::Result result = isoroot::solve(system, options);
  std::printf("%zu real roots: %s\n", result.real_roots.size(), result.evidence.c_str());
}

void from_zeros() {
  const isoroot::Result result = isoroot::certify(isoroot::parse("x^2 = 2"), {{1.41}, {-1.41}});
  std::printf("certified: %s\n", result.evidence.c_str());
}

void from_family() {
  const isoroot::Family family(isoroot::parse("x^2 + y^2 = r^2; x + y = s"), {"r", "s"});
  const std::vector<isoroot::Values> instances = {{"1", "0.5"}, {"1", "3/2"}};
  for (const isoroot::Result& result : family.solve_all(instances)) {
    std::printf("s = %s: %zu\n", result.parameters[1].value.c_str(), result.real_roots.size());
  }
}

void from_range() {
  const isoroot::RangeResult result =
      isoroot::solve_range(isoroot::parse("x' = a + x - x^3"), {"a", "-1", "1"});
  for (const isoroot::Piece& piece : result.pieces) {
    std::printf("%d roots, %d stable\n", static_cast<int>(piece.count),
                static_cast<int>(piece.stable.value_or(0)));
  }
}

void from_tolerances() {
  const isoroot::Expression x = isoroot::variables("x")[0];
  const isoroot::Result result = isoroot::solve({rate(x, isoroot::toleranced("a", 2, 0.1) - x)});
  const isoroot::RealRoot& root = result.real_roots[0];
  if (root.stable == true) std::printf("stable, varies with %s\n", root.influences[0].name.c_str());
}

void from_objective() {
  const isoroot::Optimum least = isoroot::minimize(isoroot::parse("minimize x + 1/x; x > 0"));
  const isoroot::Optimum line =
      isoroot::fit("a*t[i] = y[i] for i in 1..2", {.data = "t,y\n1,2\n2,5"});
  std::printf("%.3f, a = %.3f\n", least.objective.value().value(), line.best_point[0].value());
}

}  // namespace

int main() {
  try {
    from_code();
    from_text();
    from_zeros();
    from_family();
    from_range();
    from_tolerances();
    from_objective();
  } catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
  }
}
