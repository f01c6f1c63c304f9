#include "solve/graph/graph_listing.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "proof/graph/corner.hpp"
#include "proof/graph/model_roots.hpp"
#include "solve/listing.hpp"

namespace isoroot {
namespace {

// Less than this is not worth starting threads for.
constexpr Work least_shared_listing = 1'000'000;

struct Listed {
  Standing standing = Standing::no_root;
  bool is_narrow = true;
  std::vector<DecimalSide> box = {};
};

Listed listed(const GraphSystem& system, ProvedRoot& root, const Accuracy& accuracy,
              const Stop& stop) {
  const bool is_narrow = narrow_graph_root(system, root, accuracy, stop);
  const Standing standing = standing_of(system, root, stop);
  return {standing, is_narrow, printed_box(root, is_narrow ? accuracy : accuracy.hasty())};
}

RealRoot real_root_in(const std::vector<DecimalSide>& box) {
  RealRoot root;
  std::ranges::transform(box, std::back_inserter(root.box), side_text);
  return root;
}

}  // namespace

GraphListing list_graph_roots(const GraphSystem& system, DisjointRoots& roots,
                              const Options& options, const Stop& stop,
                              std::span<const Neighbourhood> exact) {
  Accuracy accuracy = accuracy_for(options);
  accuracy.shifts.resize(system.size());
  const std::span<ProvedRoot> all = roots.reals();
  const bool is_quick =
      all.size() < 2 ||
      all.size() * system.work_of_enclosure(4 * options.digits + 64) < least_shared_listing;
  std::vector<PointRoot> points;
  std::vector<bool> is_point(all.size());
  for (const Neighbourhood& neighbourhood : exact) {
    const PointRoot& point = points.emplace_back(point_root(neighbourhood, all, accuracy));
    if (point.repeats) is_point[*point.repeats] = true;
  }
  std::vector<Listed> entries(all.size());
  parallel_for(is_quick               ? 1
               : options.threads == 0 ? usable_cores()
                                      : options.threads,
               all.size(), [&](std::size_t k) {
                 if (!is_point[k]) entries[k] = listed(system, all[k], accuracy, stop);
               });

  GraphListing listing;
  std::vector<const Box<Float>*> places;
  std::vector<RealRoot> unsorted;
  for (std::size_t k = 0; k < all.size(); ++k) {
    const Listed& entry = entries[k];
    if (entry.standing == Standing::no_root) continue;
    listing.is_finished = listing.is_finished && entry.is_narrow;
    if (entry.standing == Standing::doubt_of_domain) {
      ClusterPoint place;
      for (const Interval<Float>& side : all[k].inner())
        place.point.push_back(holds_zero(side) ? Float() : middle_of(side));
      listing.doubtful.push_back(unresolved_at(place, options.digits));
      continue;
    }
    unsorted.push_back(real_root_in(entry.box));
    unsorted.back().on_border = entry.standing == Standing::doubt_of_border;
    places.push_back(&all[k].inner());
  }
  for (const PointRoot& point : points) {
    unsorted.push_back(real_root_in(point.printed));
    unsorted.back().multiplicity = point.multiplicity;
    places.push_back(&point.place);
  }
  for (const std::size_t k : sorted_order(places)) listing.roots.push_back(std::move(unsorted[k]));
  return listing;
}

Unresolved unresolved_at(const ClusterPoint& place, int digits) {
  using Kind = Unresolved::Kind;
  constexpr int rough_digits = 6;
  Unresolved entry{place.look == ClusterPoint::Look::singular ? Kind::singular
                   : place.look == ClusterPoint::Look::curve  ? Kind::not_isolated
                                                              : Kind::path_failure,
                   {},
                   0,
                   {}};
  for (const Float& x : place.point)
    entry.near.push_back(
        {x.sign() == 0 ? "0"
                       : to_text(x, entry.kind == Kind::singular ? digits + 2 : rough_digits)});
  return entry;
}

}  // namespace isoroot
