// The instances that --values and --sweep ask for, one after the other.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "apps/cli/arguments.hpp"
#include "apps/cli/grid_values.hpp"
#include "apps/cli/table_file.hpp"
#include "base/budget.hpp"
#include "isoroot/family.hpp"
#include "write/sweep.hpp"

namespace isoroot::cli {

/// Each row of the table with each point of the grid, whose last axis runs fastest.
class Instances {
 public:
  /// Reads and checks the whole table, if there is one. Its rows wait in a temporary file.
  /// Throws InputError unless each of the family's parameters then has its values.
  Instances(const System& family, const std::vector<GridAxis>& grid, TableFile* table,
            bool for_picture);

  [[nodiscard]] std::uint64_t size() const { return rows_ * grid_points_; }
  /// One for each of the family's parameters.
  [[nodiscard]] const std::vector<SweptParameter>& parameters() const { return parameters_; }
  /// A few instances from all over the sweep.
  [[nodiscard]] const std::vector<Values>& typical() const { return typical_; }
  /// Of all values.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  /// Call it `size` times.
  [[nodiscard]] Values next();

 private:
  struct Axis {
    std::size_t parameter;
    GridValues values;
    std::uint64_t count;
  };
  void read_table(const std::vector<std::string>& names, TableFile& table);
  void add_row(const Values& row);
  void spill();
  void take_row();
  void set_grid_point(std::uint64_t point, Values& values) const;

  std::vector<SweptParameter> parameters_;
  std::vector<Axis> axes_;
  std::vector<std::size_t> columns_;  // The parameter of each of the table's values.
  std::vector<Values> typical_;
  std::uint64_t rows_ = 0, grid_points_ = 1, taken_ = 0, fingerprint_ = 0;
  bool for_picture_;
  Values current_;
  std::string waiting_;  // Values, each ended by a line feed.
  std::size_t waiting_at_ = 0;
  OwnedFile spilled_;
};

/// The error for parameters that have no value. Only the command `solve` can sweep.
[[nodiscard]] InputError missing_values(const std::vector<std::string>& missing,
                                        const std::vector<std::string>& all, bool can_sweep);

}  // namespace isoroot::cli
