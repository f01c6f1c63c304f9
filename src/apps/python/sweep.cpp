// A sweep over columns of values, whose threads work a bounded way ahead of the caller.
#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <utility>

#include "apps/python/tasks.hpp"
#include "base/float_environment.hpp"
#include "base/parallel.hpp"
#include "family/prepared_family.hpp"
#include "family/typical.hpp"
#include "poly/system_access.hpp"
#include "solve/solve.hpp"

namespace isoroot::python {
namespace {

// An instance that is solved afresh may take as long as this many shares.
constexpr std::uint64_t window_for_each_thread = 32;

std::string cell_text(const std::string& text) { return text; }

// The fixed notation would spell out all digits of a large number.
std::string cell_text(double value) {
  std::array<char, 32> text{};
  const std::to_chars_result written =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific);
  return {text.data(), written.ptr};
}

class ColumnTable {
 public:
  explicit ColumnTable(std::vector<Column> columns) : columns_(std::move(columns)) {}

  [[nodiscard]] std::uint64_t size() const {
    return std::visit([](const auto& cells) { return cells.size(); }, columns_.at(0));
  }
  [[nodiscard]] std::vector<Values> rows(std::uint64_t first, std::uint64_t count) const {
    std::vector<Values> some;
    for (std::uint64_t k = first; k < std::min(first + count, size()); ++k) some.push_back(row(k));
    return some;
  }
  [[nodiscard]] std::vector<Values> typical() const {
    std::vector<Values> sample;
    for (std::uint64_t k = 0; k < size(); ++k) offer_as_typical(sample, k, [&] { return row(k); });
    return sample;
  }

 private:
  [[nodiscard]] Values row(std::uint64_t k) const {
    Values values;
    values.reserve(columns_.size());
    for (const Column& column : columns_)
      values.push_back(
          std::visit([k](const auto& cells) { return cell_text(cells.at(k)); }, column));
    return values;
  }

  std::vector<Column> columns_;
};

void sweep_table(const System& system, const Options& options, const ColumnTable& table,
                 const std::vector<ParameterValue>& fixed, Run<Result>& run) {
  const FloatEnvironment environment;
  const Stop stop = stop_for(options);
  const PreparedFamily family(SystemAccess::exact(system), options, table.typical(), table.size(),
                              stop);
  const int threads = options.threads > 0 ? options.threads : usable_cores();
  const std::uint64_t size =
      std::clamp<std::uint64_t>(table.size() / threads, 1, family.share_size());
  // With fewer instances than threads, each instance gets several.
  const auto workers = static_cast<int>(std::min<std::uint64_t>(threads, table.size()));
  std::atomic<std::uint64_t> next = 0;
  run_on_threads(workers, [&](int /*thread*/) {
    try {
      for (std::uint64_t number = 0; (number = next++) * size < table.size() &&
                                     run.await_turn(number, window_for_each_thread * workers);) {
        std::vector<Result> share =
            family.solve(table.rows(number * size, size), threads / workers, stop);
        for (Result& result : share)
          result.parameters.insert(result.parameters.end(), fixed.begin(), fixed.end());
        run.give(number, std::move(share));
      }
    } catch (...) {
      run.abandon();
      throw;
    }
  });
}

}  // namespace

std::unique_ptr<Run<Result>> start_sweep(const System& system, const Options& options,
                                         std::vector<Column> columns,
                                         std::vector<ParameterValue> fixed) {
  return std::make_unique<Run<Result>>([system, options, table = ColumnTable(std::move(columns)),
                                        fixed = std::move(fixed)](Run<Result>& run) {
    sweep_table(system, run.watched(options), table, fixed, run);
  });
}

}  // namespace isoroot::python
