// A model's equations as a system for Krawczyk's test.
#pragma once

#include <cstdint>
#include <vector>

#include "proof/box/square_system.hpp"
#include "proof/graph/tape.hpp"

namespace isoroot {

/// F has the values of the model's equations wherever the model is defined. So each root of the
/// model is one of F. But F may be defined at more points: it knows no condition, nor the domain of
/// a part that cancels, and takes u^q for 0 if u < 0 and q > 1. `standing_of` decides on those.
///
/// With more or fewer equations than unknowns, its Jacobian is always empty. So is a dense one of
/// millions of entries.
class GraphSystem final : public SquareSystem {
 public:
  /// The model has no parameters, and must outlive this.
  explicit GraphSystem(const expr::Model& model);

  [[nodiscard]] const expr::Model& model() const { return model_; }
  [[nodiscard]] const Tape& tape() const { return tape_; }
  /// Of the unknowns.
  [[nodiscard]] std::size_t size() const override { return tape_.unknowns; }
  [[nodiscard]] bool is_square() const { return tape_.equations.size() == size(); }

  [[nodiscard]] Box<double> enclose_values(const Box<double>& x) const override;
  [[nodiscard]] Box<Float> enclose_values(const Box<Float>& x) const override;
  [[nodiscard]] Box<double> enclose_jacobian(const Box<double>& x) const override;
  [[nodiscard]] Box<Float> enclose_jacobian(const Box<Float>& x) const override;
  [[nodiscard]] bool is_sparse() const override;
  [[nodiscard]] SparseMatrix<Interval<double>> enclose_sparse_jacobian(
      const Box<double>& x) const override;
  /// As `enclose_jacobian`, for any number of equations.
  [[nodiscard]] Box<Float> enclose_slopes(const Box<Float>& x) const;

  /// About that of the values or of the Jacobian, at that precision; 53 for doubles.
  [[nodiscard]] Work work_of_enclosure(int precision) const;

 private:
  const expr::Model& model_;
  Tape tape_;
  std::vector<std::uint32_t> needed_;  // The steps of the equations, but for the unknowns.
};

}  // namespace isoroot
