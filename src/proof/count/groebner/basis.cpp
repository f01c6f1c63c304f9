#include "proof/count/groebner/basis.hpp"

#include <algorithm>

#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {

std::uint32_t Basis::add(std::vector<Id> support) {
  terms_ += support.size();
  give_up_unless(terms_ * 2 * sizeof(Id) < max_bytes);
  supports_.push_back(std::move(support));
  return static_cast<std::uint32_t>(supports_.size() - 1);
}

std::uint32_t Basis::add(const Matrix& matrix, std::vector<std::uint32_t> columns) {
  for (std::uint32_t& column : columns) column = matrix.monomials[column];
  return add(std::move(columns));
}

void Basis::activate(std::uint32_t polynomial, Budget& budget) {
  charge(budget, 3 * active_.size());
  const Id m = lead(polynomial);
  std::erase_if(active_, [&](std::uint32_t other) { return monomials.divides(m, lead(other)); });
  std::erase_if(leads_, [&](Id other) { return monomials.divides(m, other); });
  active_.push_back(polynomial);
  leads_.push_back(m);
}

Matrix Basis::matrix(const Selection& selection, Budget& budget) {
  Matrix result;
  std::vector<Id> met;  // In order of appearance; `place_` is 1 + the index in this list.
  const auto expand = [&](const Multiple& multiple) {
    const std::vector<Id>& support = supports_[multiple.polynomial];
    const std::size_t first = result.entries.size();
    const std::size_t known = monomials.size();
    give_up_unless((first + support.size()) * sizeof(Id) < max_bytes);
    monomials.multiply(multiple.factor, support, result.entries);
    charge(budget, 30 + support.size() * (3 + monomials.width()) +
                       (monomials.size() - known) * (40 + 8 * monomials.width()));
    place_.resize(monomials.size());
    for (const Id m : std::span(result.entries).subspan(first)) {
      if (place_[m] != 0) continue;
      met.push_back(m);
      place_[m] = static_cast<std::uint32_t>(met.size());
    }
    return Matrix::Row{multiple.polynomial, static_cast<std::uint32_t>(first),
                       static_cast<std::uint32_t>(support.size())};
  };
  for (const Multiple& row : selection.rows) result.rows.push_back(expand(row));

  std::vector<Matrix::Row> reducers;  // In the order of `met`.
  for (const Multiple& reducer : selection.reducers) {
    const Matrix::Row row = expand(reducer);
    reducers.resize(met.size());
    reducers[place_[result.entries[row.first]] - 1] = row;
  }
  for (std::size_t k = 0; k < met.size(); ++k) {
    reducers.resize(met.size());
    if (reducers[k].size != 0) continue;
    const Id m = met[k];
    charge(budget, 40 + leads_.size() / 2);
    // The oldest divisor is taken: it tends to have the fewest terms.
    for (std::size_t j = 0; j < leads_.size(); ++j) {
      if (!monomials.divides(leads_[j], m)) continue;
      reducers[k] = expand({active_[j], monomials.quotient(m, leads_[j])});
      break;
    }
  }

  std::sort(met.begin(), met.end(), [&](Id a, Id b) {
    charge(budget, 3);
    return monomials.greater(a, b);
  });
  result.reducers.reserve(met.size());
  for (std::uint32_t column = 0; column < met.size(); ++column) {
    result.reducers.push_back(reducers[place_[met[column]] - 1]);
    place_[met[column]] = column;
  }
  for (std::uint32_t& entry : result.entries) entry = place_[entry];
  for (const Id m : met) place_[m] = 0;
  result.monomials = std::move(met);
  return result;
}

namespace {

/// A leading monomial, with its degree in the unknowns that have not been sliced away.
struct Corner {
  Id monomial;
  std::uint32_t degree;
};

/// Counts the standard monomials in the first `unknowns` unknowns. Those with the power e of the
/// last unknown are the standard monomials, in the others, of the corners whose power is at most e.
/// That set changes only where e passes a corner.
std::uint64_t count_slices(const Monomials& monomials, std::vector<Corner> corners,
                           std::size_t unknowns, Budget& budget, Work deadline) {
  constexpr std::uint64_t max_count = std::uint64_t{1} << 62U;
  if (unknowns == 0) return 1;
  charge(budget, 50 + 15 * corners.size());
  give_up_unless(budget.spent() < deadline);
  const auto power = [&](const Corner& c) { return monomials.exponent(c.monomial, unknowns - 1); };
  std::sort(corners.begin(), corners.end(),
            [&](const Corner& a, const Corner& b) { return power(a) < power(b); });
  std::uint64_t count = 0;
  std::uint32_t reached = 0;
  for (auto corner = corners.begin(); corner != corners.end(); ++corner) {
    if (power(*corner) > reached) {
      const std::uint64_t slice =
          count_slices(monomials, {corners.begin(), corner}, unknowns - 1, budget, deadline);
      give_up_unless(slice <= (max_count - count) / (power(*corner) - reached));
      count += slice * (power(*corner) - reached);
      reached = power(*corner);
    }
    corner->degree -= monomials.degree_in(corner->monomial, unknowns - 1);
    if (corner->degree == 0) return count;  // It divides everything from here on.
  }
  throw OutOfWork{};  // Every power of the last unknown is standard.
}

}  // namespace

std::vector<Id> next_standard(std::span<const Id> last, std::span<const Id> leads,
                              Monomials& monomials, Budget& budget) {
  std::vector<Id> next;
  for (const Id m : last) {
    for (std::size_t v = 0; v < monomials.unknowns(); ++v) {
      charge(budget, 50 + 8 * monomials.width() + leads.size());
      const Id multiple = monomials.product(m, monomials.variable(v));
      const auto divides = [&](Id lead) { return monomials.divides(lead, multiple); };
      if (std::ranges::none_of(leads, divides)) next.push_back(multiple);
      if (monomials.exponent(m, v) > 0) break;  // So each arises once.
    }
  }
  return next;
}

bool finitely_many_standard(const Monomials& monomials, std::span<const Id> leads, Budget& budget) {
  for (std::size_t v = 0; v < monomials.unknowns(); ++v) {
    charge(budget, leads.size());
    const auto pure_power = [&](Id m) { return monomials.degree_in(m, v) == monomials.degree(m); };
    if (std::none_of(leads.begin(), leads.end(), pure_power)) return false;
  }
  return true;
}

std::uint64_t count_standard(const Monomials& monomials, std::span<const Id> leads,
                             Budget& budget) {
  constexpr Work max_work = 1'000'000'000;
  std::vector<Corner> corners;
  for (const Id m : leads) {
    if (m == Monomials::one) return 0;
    corners.push_back({m, monomials.degree(m)});
  }
  return count_slices(monomials, std::move(corners), monomials.unknowns(), budget,
                      budget.spent() + max_work);
}

}  // namespace isoroot::groebner
