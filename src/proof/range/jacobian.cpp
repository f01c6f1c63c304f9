#include "proof/range/jacobian.hpp"

#include <algorithm>
#include <utility>

#include "expr/calculus.hpp"

namespace isoroot::parametric {
namespace {

// Enough for a dense matrix of 12 rows, or a narrow band of many.
constexpr std::int64_t most_minors = 20'000;

std::optional<Expr> innermost_corner(FamilyGraph& g, const std::vector<Expr>& functions) {
  for (const Expr e : g.nodes_of(functions)) {
    const bool is_abs = g[e].op == expr::Op::call && g[e].function == Function::abs;
    if (g[e].varies && (is_abs || g[e].op == expr::Op::maximum)) return e;
  }
  return std::nullopt;
}

// Laplace's expansion of det(matrix + t I) along the rows, up to some power of t.
class Minors {
 public:
  Minors(FamilyGraph& graph, const Matrix& matrix, std::size_t powers)
      : g_(graph), matrix_(matrix), powers_(powers), is_left_(matrix.size(), true) {}

  // Of the rows from this one on, and the columns that are left.
  const std::vector<Expr>& from(std::size_t row) {
    if (const auto known = minors_.find(is_left_); known != minors_.end()) return known->second;
    if (std::ssize(minors_) > most_minors) {
      expr::over_limit("the number of minors in the Jacobian's determinant", most_minors,
                       "use --sweep, which solves at single values");
    }
    std::vector<Expr> sum(powers_);
    if (row == matrix_.size()) sum[0] = g_.number(1);
    bool is_odd = true;
    for (std::size_t column = 0; column < matrix_.size(); ++column) {
      if (!is_left_[column]) continue;
      is_odd = !is_odd;
      const bool has_t = column == row && powers_ > 1;
      if (matrix_[row][column] == Expr{} && !has_t) continue;
      is_left_[column] = false;
      const std::vector<Expr>& minor = from(row + 1);
      is_left_[column] = true;
      for (std::size_t k = 0; k < powers_; ++k) {
        accumulate(sum[k], matrix_[row][column], minor[k], is_odd);
        if (has_t && k > 0) accumulate(sum[k], g_.number(1), minor[k - 1], is_odd);
      }
    }
    return minors_[is_left_] = std::move(sum);
  }

 private:
  void accumulate(Expr& sum, Expr a, Expr b, bool subtracts) {
    if (a == Expr{} || b == Expr{}) return;
    const Expr product = g_.multiply(a, b);
    sum = subtracts ? g_.subtract(sum, product) : g_.add(sum, product);
  }

  FamilyGraph& g_;
  const Matrix& matrix_;
  std::size_t powers_;
  std::vector<bool> is_left_;
  std::map<std::vector<bool>, std::vector<Expr>> minors_;
};

// Without the domain of the function, which would hide that an entry is 0.
Expr bare_derivative(FamilyGraph& g, Expr function, std::uint32_t by) {
  const Expr slope = expr::derivative(g, function, by);
  return g[slope].op == expr::Op::within ? Expr{g[slope].left} : slope;
}

}  // namespace

Matrix jacobian(FamilyGraph& graph, std::vector<Expr> functions, std::uint32_t columns,
                Locus& locus) {
  FamilyGraph& g = graph;
  std::map<Expr, Expr> signs;
  while (const std::optional<Expr> corner = innermost_corner(g, functions)) {
    const expr::Node node = g[*corner];
    const bool is_abs = node.op == expr::Op::call;
    const Expr p{node.left}, q = is_abs ? Expr{} : Expr{node.right};
    const Expr u = is_abs ? p : g.subtract(p, q);
    // Until the derivatives are taken, the variable stands for s itself.
    const Expr w = g.variable(locus.variables++), size = g.multiply(w, u);
    functions = g.replaced(
        functions,
        {{*corner, is_abs ? size : g.multiply(g.number(1, 2), g.add(g.add(p, q), size))}});
    const Expr written = g.replaced({u}, signs)[0];
    signs[w] = g.maximum(g.number(-1), g.minimum(w, g.number(1)));
    locus.equations.push_back(g.subtract(written, g.subtract(w, signs[w])));
  }
  Matrix matrix;
  for (const Expr function : functions) {
    std::vector<Expr> row;
    for (std::uint32_t j = 0; j < columns; ++j) row.push_back(bare_derivative(g, function, j));
    matrix.push_back(g.replaced(row, signs));
  }
  return matrix;
}

std::vector<Matrix> diagonal_blocks(const Matrix& matrix) {
  const std::size_t n = matrix.size();
  std::vector<std::vector<bool>> reaches(n, std::vector<bool>(n));
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) reaches[i][j] = i == j || matrix[i][j] != Expr{};
  }
  for (std::size_t k = 0; k < n; ++k) {  // Warshall's closure.
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n && reaches[i][k]; ++j)
        reaches[i][j] = reaches[i][j] || reaches[k][j];
    }
  }
  std::vector<Matrix> blocks;
  for (std::size_t first = 0; first < n; ++first) {
    std::vector<std::size_t> members;
    for (std::size_t j = 0; j < n; ++j) {
      if (reaches[first][j] && reaches[j][first]) members.push_back(j);
    }
    if (members[0] != first) continue;
    Matrix& block = blocks.emplace_back();
    for (const std::size_t i : members) {
      block.emplace_back();
      for (const std::size_t j : members) block.back().push_back(matrix[i][j]);
    }
  }
  return blocks;
}

bool is_symmetric(FamilyGraph& graph, const Matrix& matrix, std::uint32_t variables) {
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (matrix[i][j] == matrix[j][i]) continue;
      const Expr difference = graph.subtract(matrix[i][j], matrix[j][i]);
      const std::optional<WrittenSystem> expanded =
          graph.expansion_of({{difference}, {}, variables});
      if (!expanded || !expanded->equations[0].is_zero()) return false;
    }
  }
  return true;
}

Expr determinant(FamilyGraph& graph, const Matrix& matrix) {
  return Minors(graph, matrix, 1).from(0)[0];
}

std::vector<Expr> characteristic(FamilyGraph& graph, const Matrix& matrix) {
  return Minors(graph, matrix, matrix.size() + 1).from(0);
}

}  // namespace isoroot::parametric
