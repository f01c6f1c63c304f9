// The answers of a sweep: lines of JSON and CSV, a summary in words, and a picture.
// No class here grows with the number of instances.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "isoroot/family.hpp"
#include "write/region.hpp"
#include "write/scene.hpp"

namespace isoroot {

/// What `to_json` writes, on one line.
[[nodiscard]] std::string to_json_line(const Result& result);

/// The columns between a row's parameters and its verdict.
struct CsvColumns {
  bool imaginary = false, multiplicity = false, border = false, stable = false;
};
[[nodiscard]] std::string sweep_csv_header(const std::vector<std::string>& parameters,
                                           const std::vector<std::string>& variables,
                                           const CsvColumns& columns);
/// A row for each root, or one without a root.
[[nodiscard]] std::string sweep_csv_rows(const Result& result, const CsvColumns& columns);

struct SweptParameter {
  std::string name;
  Rational least = {}, greatest = {};  ///< Only a picture needs these.
  std::uint64_t steps = 0;             ///< Of its axis of the grid; 0 for a column of the table.
  bool runs_fastest = false, is_logarithmic = false;
};

/// What the summary and the picture need of one instance's answer.
struct Digest {
  std::uint64_t real_roots = 0;
  Completeness completeness = Completeness::incomplete;
  std::string words = {};  ///< Its evidence if it is incomplete, and else its `words_on_turns`.
  std::vector<double> heights = {};  ///< Each real root's coordinate in a bifurcation diagram.
  std::string stability =
      {};  ///< With rates, for each real root: 's', 'u', or '?' if neither is proved.
};

class SweepSummary {
 public:
  SweepSummary(std::vector<SweptParameter> parameters, std::uint64_t instances, bool in_region);

  /// In order.
  void add(const Values& values, const Digest& digest);
  [[nodiscard]] std::uint64_t done() const { return done_; }
  [[nodiscard]] std::uint64_t count(Completeness verdict) const {
    return verdicts_.at(static_cast<std::size_t>(verdict));
  }
  [[nodiscard]] std::string text() const;

 private:
  // Neighbouring instances with equally many real roots, which are all complete or all not.
  struct Stretch {
    std::uint64_t first, last;  // Counted from 1.
    Values from, to;
    std::uint64_t real_roots;
    std::optional<std::string> doubt;  // The evidence of an incomplete one.
    std::string stable = {};           // How many are, in words.
  };
  [[nodiscard]] bool continues(const Stretch& next) const;
  void close();
  [[nodiscard]] std::string verdict_line() const;
  [[nodiscard]] std::string table_of(const std::vector<Stretch>& stretches, bool with_doubts) const;

  std::vector<SweptParameter> parameters_;
  std::vector<std::size_t> shown_;  // The parameters whose ranges describe a stretch.
  std::uint64_t instances_, done_ = 0, closed_ = 0, closed_incomplete_ = 0;
  bool in_region_, has_rates_ = false;
  std::optional<std::string> turns_;  // In words: those of all complete instances.
  std::array<std::uint64_t, 3> verdicts_{};
  std::map<std::uint64_t, std::uint64_t> by_real_roots_;
  std::optional<Stretch> open_;
  std::vector<Stretch> stretches_, incomplete_;  // The first few.
};

/// An unknown over one parameter, or the number of real roots over two.
class SweepPlot {
 public:
  /// `axes` is empty, or names a parameter and then an unknown or another parameter. Throws
  /// InputError otherwise. By default the unknown is the first that no equation fixes. An axis is
  /// logarithmic if it is named as that, or its values are positive and spaced so.
  SweepPlot(const std::vector<SweptParameter>& parameters, const System& system,
            const Options& options, std::vector<std::string> axes,
            const std::vector<std::string>& logarithmic = {});

  /// The one whose coordinates `Digest::heights` must hold, if any.
  [[nodiscard]] std::optional<std::size_t> unknown() const { return unknown_; }
  void add(const Values& values, const Digest& digest);
  [[nodiscard]] std::string svg() const;

 private:
  struct Axis {
    std::size_t parameter = 0;
    std::string name;
    write::Window window;
    int cells = 1;
    [[nodiscard]] double share(const Values& values) const;
    [[nodiscard]] int cell(const Values& values) const;
  };
  struct Root {
    double x, y;  // The share across, and the coordinate itself or its logarithm.
    bool may_be_unstable;
  };
  [[nodiscard]] static Axis axis_for(const std::vector<SweptParameter>& parameters,
                                     const std::string& name, bool is_logarithmic);
  [[nodiscard]] write::Window natural_heights() const;
  [[nodiscard]] write::Window height_window() const {
    write::Window window = window_within(limits_, natural_heights());
    window.is_logarithmic = upward_.window.is_logarithmic;
    return window;
  }
  /// One of those at each place, in a frame with that many places across and up.
  [[nodiscard]] std::vector<Root> distinct_roots(const write::Window& heights, int pixels) const;

  Axis across_, upward_;
  std::optional<std::size_t> unknown_;
  Limits limits_;  // Of that unknown.
  std::vector<Root> roots_;
  bool has_rates_ = false, has_roots_without_logarithm_ = false;
  std::size_t most_roots_;
  /// By row and column: the number of real roots, or nothing where an answer is incomplete.
  std::map<std::pair<int, int>, std::optional<std::uint64_t>> cells_;
};

}  // namespace isoroot
