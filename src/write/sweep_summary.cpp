// A sweep in words: where the number of real roots changes, and which instances are not complete.
#include <algorithm>
#include <utility>

#include "family/values.hpp"
#include "write/sweep.hpp"
#include "write/table.hpp"
#include "write/words.hpp"

namespace isoroot {
namespace {

// About a screen. More than that is a job for --csv.
constexpr std::size_t most_stretches = 40;
constexpr std::size_t most_incomplete_stretches = 20;

std::string from_to(const std::string& from, const std::string& to) {
  return from == to ? from : from + " to " + to;
}

}  // namespace

SweepSummary::SweepSummary(std::vector<SweptParameter> parameters, std::uint64_t instances,
                           bool in_region)
    : parameters_(std::move(parameters)), instances_(instances), in_region_(in_region) {
  // Where several columns of a table change at once, their first and last values say little.
  const auto columns = std::ranges::count(parameters_, 0U, &SweptParameter::steps);
  for (std::size_t k = 0; k < parameters_.size() && columns <= 1; ++k) shown_.push_back(k);
}

// On a grid, a stretch ends with its line.
bool SweepSummary::continues(const Stretch& next) const {
  const auto stays = [&](std::size_t k) {
    return shown_.size() == 1 || parameters_[k].runs_fastest || open_->to[k] == next.from[k];
  };
  return open_ && open_->real_roots == next.real_roots && open_->doubt == next.doubt &&
         open_->stable == next.stable && std::ranges::all_of(shown_, stays);
}

void SweepSummary::add(const Values& values, const Digest& digest) {
  ++done_;
  ++verdicts_.at(static_cast<std::size_t>(digest.completeness));
  Stretch next{done_, done_, values, values, digest.real_roots, {}};
  has_rates_ = has_rates_ || !digest.stability.empty();
  const bool may_have_more = digest.completeness == Completeness::incomplete ||
                             digest.stability.find('?') != std::string::npos;
  next.stable = (may_have_more ? "at least " : "") +
                std::to_string(std::ranges::count(digest.stability, 's'));
  if (digest.completeness == Completeness::incomplete) {
    next.doubt = digest.words;
  } else {
    ++by_real_roots_[digest.real_roots];
    turns_ = turns_.value_or(digest.words) == digest.words
                 ? digest.words
                 : " within the turns of the angles that --json gives";
  }
  if (continues(next)) {
    open_->last = done_;
    open_->to = std::move(next.to);
    return;
  }
  close();
  open_ = std::move(next);
}

void SweepSummary::close() {
  if (!open_) return;
  if (++closed_ <= most_stretches) stretches_.push_back(*open_);
  if (open_->doubt && ++closed_incomplete_ <= most_incomplete_stretches)
    incomplete_.push_back(*open_);
  open_.reset();
}

std::string SweepSummary::verdict_line() const {
  std::string line = counted(done_, "instance");
  if (done_ < instances_)
    line += " of " + std::to_string(instances_) + " before the run was stopped";
  std::string counts;
  for (const Completeness verdict :
       {Completeness::proved, Completeness::numerical, Completeness::incomplete}) {
    if (count(verdict) == 0) continue;
    counts.append(counts.empty() ? "" : ", ").append(std::to_string(count(verdict)) + " ");
    counts += write::verdict_name(verdict);
  }
  const std::string where = (in_region_ ? " in the region" : "") + turns_.value_or("");
  line += count(Completeness::incomplete) > 0  ? ", and some may have other real roots"
          : count(Completeness::numerical) > 0 ? ", and no sign of a missing real root"
                                               : ", and no real root is missing";
  return line + where + " (" + counts + ")\n";
}

std::string SweepSummary::table_of(const std::vector<Stretch>& stretches, bool with_doubts) const {
  std::vector<std::string> headings = {"instances"};
  for (const std::size_t k : shown_) headings.push_back(parameters_[k].name);
  headings.emplace_back("real roots");
  if (has_rates_) headings.emplace_back("stable");
  std::vector<write::Row> rows;
  for (const Stretch& stretch : stretches) {
    write::Row& row = rows.emplace_back();
    row.cells.push_back(from_to(std::to_string(stretch.first), std::to_string(stretch.last)));
    for (const std::size_t k : shown_) {
      row.cells.push_back(
          from_to(ExactValue(stretch.from[k]).text(), ExactValue(stretch.to[k]).text()));
    }
    row.cells.push_back((stretch.doubt ? "at least " : "") + std::to_string(stretch.real_roots));
    if (has_rates_) row.cells.push_back(stretch.stable);
    if (stretch.doubt) row.note = with_doubts ? "incomplete: " + *stretch.doubt : "incomplete";
  }
  return write::table(headings, rows, "stretch");
}

std::string SweepSummary::text() const {
  SweepSummary all = *this;
  all.close();
  const bool is_cut = all.closed_ > most_stretches;
  std::string out = verdict_line() + '\n' + table_of(all.stretches_, !is_cut);
  if (is_cut) {
    out += "and " + std::to_string(all.closed_ - most_stretches) + " more such lines.\n";
    if (!by_real_roots_.empty()) out += "\nThe complete instances:\n";
    for (const auto& [roots, instances] : by_real_roots_) {
      out += "  " + std::to_string(instances) + " with " + counted(roots, "real root") + '\n';
    }
  }
  if (is_cut && !all.incomplete_.empty()) {
    out += all.closed_incomplete_ > most_incomplete_stretches
               ? "\nThe first incomplete instances:\n"
               : "\nThe incomplete instances:\n";
    out += table_of(all.incomplete_, true);
  }
  return out + "\n--csv and --json give each instance's roots and verdict.\n";
}

}  // namespace isoroot
