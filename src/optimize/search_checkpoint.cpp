#include "optimize/search_checkpoint.hpp"

#include <memory>
#include <utility>

#include "base/bytes.hpp"
#include "base/random.hpp"
#include "optimize/scout.hpp"
#include "poly/from_model.hpp"
#include "poly/system_access.hpp"

namespace isoroot::optimize {
namespace {

constexpr std::uint64_t optimum_record_key = 1;
// Each record holds all cells, so they come ever more rarely.
constexpr double least_seconds_between_saves = 1, share_between_saves = 0.2;

// The cells hold for any digits and any gap.
std::uint64_t fingerprint_of_program(const NonlinearProgram& program) {
  const auto model = std::make_shared<const expr::Model>(program.level_set(0));
  return hash_bytes(pack_parts({"optimum", SystemAccess::make(unexpanded(model)).to_string()}));
}

void put_cell(ByteWriter& out, const Cell& cell) {
  out.put(cell.lower, cell.cuts, cell.is_tested);
  for (const Ends side : cell.sides) out.put(side.lower, side.upper);
}

}  // namespace

SearchCheckpoint::SearchCheckpoint(const NonlinearProgram& program, const std::string& path)
    : file_(path, fingerprint_of_program(program)), unknowns_(program.unknowns()) {}

void SearchCheckpoint::resume(HeadStart& start) const {
  if (file_.records().empty() || file_.records().back().key != optimum_record_key) return;
  const std::string bytes = file_.result_of(file_.records().back());
  ByteReader in(bytes);
  std::vector<std::vector<double>> points;
  in.get(points);
  std::vector<Cell> cells;
  while (in.has_more()) {
    Cell& cell = cells.emplace_back(Cell{std::vector<Ends>(unknowns_)});
    in.get(cell.lower, cell.cuts, cell.is_tested);
    in.require(!std::isnan(cell.lower));
    for (Ends& side : cell.sides) {
      in.get(side.lower, side.upper);
      in.require(side.lower <= side.upper);
    }
  }
  if (!in.finished()) return;
  start.cells = std::move(cells);
  start.points.insert(start.points.end(), points.begin(), points.end());
}

void SearchCheckpoint::offer(const Account& account, bool has_ended) {
  const double now = clock_.elapsed();
  if (!has_ended &&
      now - saved_at_ < std::max(least_seconds_between_saves, share_between_saves * now))
    return;
  std::vector<std::vector<double>> points;
  std::vector<Cell> hulls;
  if (account.best()) points.push_back(approximation_of(account.best()->box()));
  for (const Account::Basin& basin : account.basins()) {
    if (!account.is_live(basin)) continue;
    points.push_back(approximation_of(basin.point.box()));
    hulls.push_back(basin.hull.value());
  }
  ByteWriter out;
  out.put(points);
  for (const std::vector<Cell>* cells :
       {&account.open(), &account.set_aside(), &std::as_const(hulls)}) {
    for (const Cell& cell : *cells) put_cell(out, cell);
  }
  file_.append(optimum_record_key, 0, 0, out.bytes);
  saved_at_ = now;
}

}  // namespace isoroot::optimize
