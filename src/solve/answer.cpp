#include "solve/answer.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <stdexcept>
#include <utility>

#include "base/parallel.hpp"
#include "homotopy/guess/root_guess.hpp"
#include "homotopy/search/singular.hpp"
#include "homotopy/search/verdict.hpp"
#include "solve/explain.hpp"
#include "solve/listing.hpp"
#include "solve/nonreal_roots.hpp"
#include "solve/run.hpp"
#include "solve/written/rounded_roots.hpp"
#include "solve/written/written_terms.hpp"

namespace isoroot {
namespace {

Representation representation_of(const ExactRoot& root, const std::vector<std::int64_t>& shifts) {
  const auto texts = [](const PointSet::Coefficients& p) {
    std::vector<std::string> all;
    for (const Integer& c : p) all.push_back(c.str());
    return all;
  };
  const PointSet& set = root.point.set();
  Representation result{texts(set.polynomial), texts(set.denominator), {}, 0, {}};
  std::ranges::transform(set.numerators, std::back_inserter(result.numerators), texts);
  if (root.by_local_ring) {
    result.order = static_cast<int>(set.order);
    result.scale = shifts;
  }
  return result;
}

void sort_unresolved(std::vector<Unresolved>& entries) {
  std::ranges::stable_sort(entries, {}, [](const Unresolved& entry) {
    std::vector<double> place;
    for (const ComplexDecimal& z : entry.near)
      place.insert(place.end(), {rough_value(z).real(), rough_value(z).imag()});
    return std::pair(entry.kind, place);
  });
}

void guess_on_border(const std::vector<Polynomial>& equations, std::size_t unknowns,
                     std::uint64_t seed, Budget& budget, const ZeroTest::Check& take) {
  const std::optional<ModularCount> count =
      count_modulo(equations, unknowns, random_prime(equations, seed), budget);
  if (count && (!count->finite || count->degree > 0))
    std::ignore = guess_roots(equations, *count, WhichRoots::all, budget, take);
}

class Lister {
 public:
  Lister(Findings& found, const Question& question, const Stop& stop, Answer& answer)
      : found_(found),
        question_(question),
        problem_(question.problem),
        options_(question.options),
        origin_(question.origin),
        stop_(stop),
        threads_(options_.threads == 0 ? usable_cores() : options_.threads),
        accuracy_(accuracy_for(options_, problem_)),
        answer_(answer),
        result_(answer.result) {}

  // False if a root is left out, or a box is wider than was asked.
  bool list() {
    const Stop clock;
    if (origin_ != nullptr) {
      rounded_ = written::take_back(question_, found_, threads_, stop_);
      answer_.has_lost_roots = rounded_ && rounded_->has_lost_roots;
    }
    const RealSolutions solutions = real_solutions();
    bool finished = list_real(solutions);
    if (found_.isolated) finished = finished && solutions.size() == found_.isolated->roots.size();
    if (found_.regular) {
      if (options_.list_nonreal) list_nonreal();
      if (options_.list_nonreal || rounded_) finished = finished && !stop_.requested();
    }
    if (origin_ == nullptr || origin_->recasting.is_rational)
      result_.nonreal_count = nonreal_count();
    found_.statistics.proving_seconds += clock.elapsed();
    // The paper's quantities need boxes in the problem's own unknowns.
    if (options_.explain && origin_ == nullptr && (found_.regular || found_.isolated)) {
      const std::vector<ProvedPair> none;
      found_.statistics.nonreal_empirical =
          explain_roots(problem_, result_.real_roots,
                        found_.regular ? found_.regular->pairs() : none, threads_, stop_);
    }
    return finished;
  }

 private:
  RealSolutions real_solutions() {
    if (found_.isolated) return solutions_of(*found_.isolated, problem_, stop_);
    if (!found_.regular) return {};
    return rounded_ ? solutions_of(*found_.regular, rounded_->system, problem_, stop_)
                    : solutions_of(*found_.regular, *found_.exact, problem_, stop_);
  }

  [[nodiscard]] std::uint64_t nonreal_count() const {
    if (!found_.isolated) return found_.exact ? found_.exact->nonreal_count() : 0;
    if (found_.isolated->only_within) return 0;
    return problem_.forms[0].equations[0].degree() - found_.isolated->roots.size();
  }

  void list_nonreal() {
    // Four bits for each digit, and as many again for a root that is ill-conditioned.
    const auto bits = static_cast<int>(std::max<std::int64_t>(
        4 * options_.digits, -accuracy_.tolerance.value_or(1.0).magnitude()));
    const ProofSystem& f =
        rounded_ ? rounded_->system.at(rounded_->most_bits + 2 * bits) : *problem_.proof;
    result_.nonreal_roots =
        nonreal_roots(f, *found_.regular, *found_.exact, accuracy_, threads_, stop_);
  }

  // With the text of each copy's box.
  struct Listed : Image {
    std::vector<std::vector<Side>> texts = {};
  };

  void write_out(Listed& image) const {
    for (Image::Copy& copy : image.copies) {
      std::vector<Side>& text = image.texts.emplace_back();
      text.reserve(copy.box.size());
      std::ranges::transform(copy.box, std::back_inserter(text), side_text);
      if (origin_ == nullptr) copy.box = std::vector<DecimalSide>();
    }
  }

  [[nodiscard]] std::vector<Listed> images_of(const RealSolutions& solutions) const {
    if (solutions.empty()) return {};
    const ZeroTest test(rounded_ ? rounded_->system.equations() : problem_.written.equations,
                        problem_, origin_ != nullptr ? origin_->values.in_order() : Constants(),
                        guess_on_border, options_.seed, stop_);
    std::optional<written::WayBack> way_back;
    if (origin_ != nullptr)
      way_back.emplace(origin_->recasting, origin_->values, test, accuracy_, stop_);
    // Isolated roots may be of any degree, and the way back about doubles the work of a root.
    constexpr std::size_t roots_worth_a_thread = 32;
    const bool quick = options_.digits <= std::numeric_limits<double>::digits10 &&
                       !found_.isolated &&
                       solutions.size() * (way_back ? 2 : 1) < roots_worth_a_thread;
    const Stop grace(nullptr, written::seconds_after_stop);
    std::vector<Listed> images(solutions.size(), {{Image::Kind::no_root, {}, false}});
    parallel_for(quick ? 1 : threads_, solutions.size(), [&](std::size_t k) {
      if (!way_back) {
        images[k] = {image_in(question_.region, *solutions[k], accuracy_, test)};
      } else if (!stop_.requested() || !grace.requested()) {
        images[k] = {way_back->image_of(*solutions[k])};
      }
      write_out(images[k]);
    });
    return images;
  }

  bool list_real(const RealSolutions& solutions) {
    std::vector<Listed> images = images_of(solutions);
    std::vector<std::pair<std::size_t, const Image::Copy*>> copies;
    std::vector<const Box<Float>*> places;
    bool finished = true;
    for (std::size_t k = 0; k < images.size(); ++k) {
      const Image& image = images[k];
      finished = finished && image.is_finished;
      if (image.kind == Image::Kind::undecided) {
        leave_open(*solutions[k], image.doubt);
        finished = finished && !stop_.requested();
      }
      if (image.kind == Image::Kind::of_cbrt) found_.evidence.recast.value().cbrt_gives_more = true;
      if (image.kind == Image::Kind::root && image.is_finished && image.copies.empty())
        ++result_.outside_region;
      for (const Image::Copy& copy : image.copies) {
        // With more time, it might have been shown to lie outside.
        if (copy.on_border && stop_.requested()) finished = false;
        copies.emplace_back(k, &copy);
        places.push_back(&copy.place);
      }
    }
    result_.real_roots.reserve(places.size());
    for (const std::size_t place : sorted_order(places)) {
      const auto [k, copy] = copies[place];
      RealRoot& root = result_.real_roots.emplace_back();
      root.box = std::move(images[k].texts[copy - images[k].copies.data()]);
      root.multiplicity = images[k].multiplicity;
      root.on_border = copy->on_border;
      if (origin_ == nullptr && solutions[k]->exact() != nullptr)
        root.certificate = certificate_of(*solutions[k]->exact());
    }
    for (std::size_t k = 0; k < images.size() && origin_ != nullptr; ++k)
      answer_.images.emplace_back(std::move(images[k]), solutions[k]->alone());
    return finished;
  }

  void leave_open(RealSolution& solution, const std::string& doubt) {
    Point z;
    for (const Interval<Float>& side : solution.enclosure(0))
      z.push_back({ldexp(middle_of(side), -problem_.shifts[z.size()]), {}});
    written::leave_open(found_.evidence.recast.value(), doubt,
                        unresolved_near(problem_, Unresolved::Kind::path_failure, z));
  }

  Certificate certificate_of(const ExactRoot& root) {
    const auto [number, is_new] = numbers_.try_emplace(&root.point.set(), numbers_.size());
    if (is_new) result_.representations.push_back(representation_of(root, problem_.shifts));
    const Interval<Float>& t = root.point.parameter();
    return {number->second, t.lower().to_rational().str(), t.upper().to_rational().str()};
  }

  Findings& found_;
  const Question& question_;
  const Problem& problem_;
  const Options& options_;
  const Origin* origin_;
  const Stop& stop_;
  int threads_;
  Accuracy accuracy_;
  Answer& answer_;
  Result& result_;
  std::unique_ptr<written::EnclosedRoots> rounded_;
  std::map<const PointSet*, std::size_t> numbers_;  // Of the representations.
};

// Paths may be cheaper than isolation, and only they give the boxes of non-real roots.
Answer answer_in_one_unknown(Run& run, const Question& question, const Stop& stop) {
  if (std::optional<Findings> found = run.try_paths_first()) {
    Answer answer = answer_from(std::move(*found), question, stop);
    if (is_settled(answer.result) || has_unresolved(answer.result, Unresolved::Kind::stopped))
      return answer;
  }
  Findings found = run.isolate();
  const bool lacks_nonreal = question.options.list_nonreal && found.isolated;
  Answer reals = answer_from(std::move(found), question, stop);
  if (!lacks_nonreal || reals.result.nonreal_count == 0) return reals;
  // Whatever else the paths miss is known by now.
  Answer all = answer_from(run.search(), question, stop);
  if (is_settled(all.result)) return all;
  if (all.result.nonreal_roots.size() < reals.result.nonreal_count || stop.requested()) {
    all.result.real_roots = std::move(reals.result.real_roots);
    all.result.outside_region = reals.result.outside_region;
    return all;
  }
  reals.result.nonreal_roots = std::move(all.result.nonreal_roots);
  reals.result.statistics = std::move(all.result.statistics);
  return reals;
}

}  // namespace

Answer answer_to(const Question& question, const Stop& stop, Remote* remote) {
  Run run(question, stop, remote);
  return run.can_isolate() ? answer_in_one_unknown(run, question, stop)
                           : answer_from(run.search(), question, stop);
}

Answer answer_from(Findings found, const Question& question, const Stop& stop) {
  const FloatEnvironment environment;
  if (found.regular && found.regular->count() > 0 &&
      question.problem.shape != Problem::Shape::square)
    throw std::logic_error("roots of a square form are listed for another system");
  Answer answer;
  Lister lister(found, question, stop, answer);
  if (!lister.list()) {
    if (!stop.requested() && !found.isolated)
      throw std::runtime_error("a box could not be narrowed as far as was asked");
    found.evidence.proof.reset();
    found.evidence.stopped = true;
  }
  Result& result = answer.result;
  conclude(verdict(found.evidence), question.problem.written.variables, question.options, result);
  if (question.options.explain) result.statistics = std::move(found.statistics);
  if (question.origin != nullptr)
    written::in_written_terms(result, question.origin->recasting, question.options.digits);
  return answer;
}

void conclude(Conclusion conclusion, const std::vector<std::string>& variables,
              const Options& options, Result& result) {
  result.variables = variables;
  result.seed = options.seed;
  result.real_only = conclusion.real_only;
  result.completeness = conclusion.completeness;
  result.evidence = std::move(conclusion.evidence);
  result.unresolved = std::move(conclusion.unresolved);
  sort_unresolved(result.unresolved);
}

}  // namespace isoroot
