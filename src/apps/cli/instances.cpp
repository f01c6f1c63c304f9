#include "apps/cli/instances.hpp"

#include <algorithm>
#include <utility>

#include "base/random.hpp"
#include "base/words.hpp"
#include "family/typical.hpp"
#include "read/read.hpp"
#include "read/tables/value_table.hpp"

namespace isoroot::cli {
namespace {

constexpr std::size_t most_bytes_waiting = std::size_t{1} << 16;
const std::string spill_name = "the temporary copy of the table";

}  // namespace

InputError missing_values(const std::vector<std::string>& missing,
                          const std::vector<std::string>& all, bool can_sweep) {
  const auto each_with = [&](const char* values) {
    std::string list;
    for (const std::string& name : missing)
      list.append(list.empty() ? "" : ",").append(name).append(values);
    return list;
  };
  std::string cure = "give values as in --set " + each_with("=1.5");
  if (can_sweep)
    cure += " or --sweep " + each_with("=0:1:101") + ", or in a table with --values FILE.csv";
  const std::string among = all.size() > missing.size() ? ", of the parameters " + joined(all) : "";
  return {"no value is given for " + joined(missing) + among, cure};
}

Instances::Instances(const System& family, const std::vector<GridAxis>& grid, TableFile* table,
                     bool for_picture)
    : for_picture_(for_picture), current_(family.parameters().size()) {
  std::vector<std::string> others;
  for (const std::string& name : family.parameters()) {
    parameters_.push_back({name});
    if (std::ranges::count(grid, name, &GridAxis::name) == 0) others.push_back(name);
  }
  for (const GridAxis& axis : grid) {
    const auto place = std::ranges::find(parameters_, axis.name, &SweptParameter::name);
    const Rational first = read_number(axis.first);
    const Rational last = read_number(axis.last);
    *place = {axis.name,  std::min(first, last), std::max(first, last),
              axis.count, &axis == &grid.back(), axis.is_logarithmic};
    axes_.push_back(
        {static_cast<std::size_t>(place - parameters_.begin()), GridValues(axis), axis.count});
    fingerprint_ = hash_bytes(joined({axis.name, axis.first, axis.last, std::to_string(axis.count),
                                      axis.is_logarithmic ? "log" : ""}),
                              fingerprint_);
  }
  if (table != nullptr) {
    read_table(others, *table);
  } else if (others.empty()) {
    rows_ = 1;
  } else {
    throw missing_values(others, family.parameters(), true);
  }
  for (const Axis& axis : axes_) {
    constexpr std::uint64_t most_instances = 1'000'000'000'000'000;
    if (axis.count > most_instances / size())
      throw InputError("the sweep has more than 10^15 instances", "ask for fewer values");
    grid_points_ *= axis.count;
  }
  const std::size_t rows = std::max<std::size_t>(typical_.size(), 1);
  typical_.resize(axes_.empty() ? rows : typical_instances, current_);
  Random random(0);
  for (std::size_t k = 0; k < typical_.size(); ++k) {
    typical_[k] = typical_[k % rows];
    set_grid_point(random.below(grid_points_), typical_[k]);
  }
}

void Instances::read_table(const std::vector<std::string>& names, TableFile& table) {
  const read::Header header = read::find_header(table.piece(), names, true);
  std::vector<std::string> missing = names;
  for (const std::string& name : header.names) {
    std::erase(missing, name);
    fingerprint_ = hash_bytes(name + "\n", fingerprint_);
    columns_.push_back(std::ranges::find(parameters_, name, &SweptParameter::name) -
                       parameters_.begin());
  }
  if (!missing.empty()) {
    throw InputError("the table has no column for " + joined(missing),
                     "name each of the parameters " + joined(names) +
                         " in a header above the values, or give its value with --set");
  }
  if (names.empty()) {
    throw InputError(
        "no column of the table is headed by a parameter that needs a value",
        "put the parameters' names in a header above the values, or leave out --values");
  }
  read::ValueTable reader(header, [this](const Values& row) { add_row(row); });
  for (; !table.piece().empty(); table.advance()) reader.read(table.piece());
  reader.finish();
  if (!spilled_) return;
  spill();
  std::rewind(spilled_.get());
}

void Instances::add_row(const Values& row) {
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (SweptParameter& parameter = parameters_[columns_[k]]; for_picture_) {
      const Rational value = read_number(row[k]);
      if (rows_ == 0 || value < parameter.least) parameter.least = value;
      if (rows_ == 0 || value > parameter.greatest) parameter.greatest = value;
    }
    current_[columns_[k]] = row[k];
    waiting_.append(row[k]) += '\n';
    fingerprint_ = hash_bytes("\n", hash_bytes(row[k], fingerprint_));
  }
  offer_as_typical(typical_, rows_++, [&] { return current_; });
  if (waiting_.size() > most_bytes_waiting) spill();
}

void Instances::spill() {
  if (!spilled_) spilled_.reset(std::tmpfile());
  if (!spilled_) cannot_write(spill_name);
  write_stream(spilled_.get(), waiting_, spill_name);
  waiting_.clear();
}

void Instances::take_row() {
  for (const std::size_t parameter : columns_) {
    while (waiting_.find('\n', waiting_at_) == std::string::npos) {
      waiting_.erase(0, std::exchange(waiting_at_, 0));
      if (!read_block(spilled_.get(), spill_name, most_bytes_waiting, waiting_))
        throw std::runtime_error(spill_name + " is cut short");
    }
    const std::size_t end = waiting_.find('\n', waiting_at_);
    current_[parameter].assign(waiting_, waiting_at_, end - waiting_at_);
    waiting_at_ = end + 1;
  }
}

void Instances::set_grid_point(std::uint64_t point, Values& values) const {
  for (auto axis = axes_.rbegin(); axis != axes_.rend(); point /= axis->count, ++axis)
    values[axis->parameter] = number_text(axis->values[point % axis->count]);
}

Values Instances::next() {
  const std::uint64_t point = taken_++ % grid_points_;
  if (point == 0) take_row();
  set_grid_point(point, current_);
  return current_;
}

}  // namespace isoroot::cli
