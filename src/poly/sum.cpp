#include "poly/sum.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <functional>
#include <queue>
#include <utility>

namespace isoroot::expr {
namespace {

constexpr std::int64_t term_work = 120;
// Factors only spare the solver work, and their storage is not metered, so large ones are not kept.
constexpr std::int64_t most_factor_bytes = 16 << 10;
constexpr std::size_t most_factors = 64;

std::int64_t monomial_work(const Monomial& m) {
  return term_work + 8 * static_cast<std::int64_t>(m.size());
}

std::size_t monomial_hash(const Monomial& m) {
  std::uint64_t hash = 0;
  for (const Power& power : m) {
    hash = (hash + (std::uint64_t{power.variable} << 16) + power.exponent) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32;
  }
  return hash;
}

void check_degree(std::int64_t degree, const Meter& meter) {
  if (degree > max_degree && meter.is_limited())
    over_limit("the degree", max_degree, "use lower powers");
}

std::int64_t exponent_dot(const Monomial& a, const Monomial& b) {
  std::int64_t sum = 0;
  auto next = b.begin();
  for (const Power& power : a) {
    while (next != b.end() && next->variable < power.variable) ++next;
    if (next != b.end() && next->variable == power.variable) {
      sum += std::int64_t{power.exponent} * next->exponent;
    }
  }
  return sum;
}

}  // namespace

std::int64_t Sum::Entry::bytes() const {
  return 128 + 8 * (static_cast<std::int64_t>(monomial.size()) + words(coefficient));
}

Sum::Sum(Monomial monomial, Fraction coefficient, Meter& meter) {
  insert(std::move(monomial), std::move(coefficient), meter);
}

Sum::Sum(const Polynomial& p, Meter& meter) {
  for (const Term& term : p.terms()) {
    Fraction coefficient = fraction_of(term.coefficient);
    meter.spend(2 * words(coefficient));
    insert(Monomial(term.monomial), std::move(coefficient), meter);
  }
}

Sum Sum::copy(Meter& meter) const {
  meter.spend(term_work + bytes_);
  meter.hold(std::ssize(entries_), bytes_);
  return *this;
}

void Sum::grow(std::int64_t terms, std::int64_t bytes, Meter& meter) {
  bytes_ += bytes;
  meter.hold(terms, bytes);
}

std::vector<Sum::Entry> Sum::take_entries(Meter& meter) {
  meter.hold(-std::ssize(entries_), -std::exchange(bytes_, 0));
  table_ = std::vector<std::uint32_t>();
  factors_.clear();
  return std::exchange(entries_, {});
}

void Sum::clear(Meter& meter) { take_entries(meter); }

void Sum::adopt_terms(Sum&& other) {
  entries_ = std::move(other.entries_);
  table_ = std::move(other.table_);
  bytes_ = other.bytes_;
}

std::vector<Sum::Factor> Sum::take_factors(Meter& meter) {
  std::vector<Factor> factors = std::exchange(factors_, {});
  if (factors.empty() && entries_.size() > 1 && bytes_ <= most_factor_bytes) {
    auto base = std::make_shared<Sum>();
    base->bytes_ = bytes_;
    base->entries_ = take_entries(meter);
    factors.push_back({std::move(base), 1});
  }
  clear(meter);
  return factors;
}

std::size_t Sum::slot_for(const Monomial& monomial, Meter& meter) {
  const std::size_t size = entries_.size();
  if (size < 8 && table_.empty()) {
    std::size_t k = 0;
    while (k < size && entries_[k].monomial != monomial) ++k;
    return k;
  }
  const auto probe = [&](const Monomial& m) -> std::uint32_t& {
    for (std::size_t at = monomial_hash(m);; ++at) {
      std::uint32_t& slot = table_[at & (table_.size() - 1)];
      meter.spend(monomial_work(m) / 2);
      if (slot == 0 || entries_[slot - 1].monomial == m) return slot;
    }
  };
  if (table_.size() < 2 * size) {
    table_.assign(std::bit_ceil(4 * size), 0);
    for (std::uint32_t k = 0; k < size; ++k) probe(entries_[k].monomial) = k + 1;
  }
  std::uint32_t& slot = probe(monomial);
  if (slot == 0) slot = static_cast<std::uint32_t>(size + 1);
  return slot - 1;
}

std::size_t Sum::insert(Monomial&& monomial, Fraction&& coefficient, Meter& meter) {
  meter.spend(monomial_work(monomial));
  const std::size_t k = slot_for(monomial, meter);
  if (k == entries_.size()) {
    entries_.push_back({std::move(monomial), std::move(coefficient)});
    grow(1, entries_[k].bytes(), meter);
  } else {
    const std::int64_t before = entries_[k].bytes();
    add_to(entries_[k].coefficient, coefficient, meter);
    grow(0, entries_[k].bytes() - before, meter);
  }
  return k;
}

void Sum::drop_zeros(Meter& meter) {
  meter.spend(10 * std::ssize(entries_));
  const auto is_zero = [](const Entry& entry) { return entry.coefficient.above.is_zero(); };
  for (const Entry& entry : entries_) {
    if (is_zero(entry)) grow(-1, -entry.bytes(), meter);
  }
  if (std::erase_if(entries_, is_zero) == 0) return;
  entries_.shrink_to_fit();
  table_ = std::vector<std::uint32_t>();
}

std::int64_t Sum::highest_degree() const {
  std::uint32_t highest = 0;
  for (const Entry& entry : entries_) highest = std::max(highest, degree(entry.monomial));
  return highest;
}

void Sum::add(Sum&& other, Meter& meter) {
  if (other.entries_.size() > entries_.size()) std::swap(*this, other);
  factors_.clear();
  for (Entry& entry : other.take_entries(meter)) {
    insert(std::move(entry.monomial), std::move(entry.coefficient), meter);
  }
}

void Sum::negate(Meter& meter) {
  meter.spend(20 * std::ssize(entries_));
  for (Entry& entry : entries_) entry.coefficient.above.negate();
}

void Sum::multiply_by_entry(const Entry& factor, Meter& meter) {
  if (!factor.monomial.empty()) table_.clear();
  for (Entry& entry : entries_) {
    const std::int64_t before = entry.bytes();
    Monomial& m = entry.monomial;
    if (factor.monomial.empty() || m.empty() || m.back().variable < factor.monomial[0].variable) {
      m.insert(m.end(), factor.monomial.begin(), factor.monomial.end());
    } else {
      m = product(m, factor.monomial);
    }
    meter.spend(monomial_work(entry.monomial));
    multiply_by(entry.coefficient, factor.coefficient, meter);
    grow(0, entry.bytes() - before, meter);
  }
}

void Sum::multiply_by_term(const Sum& term, Meter& meter) {
  multiply_by_entry(term.entries_[0], meter);
  if (highest_degree() > max_degree) drop_zeros(meter);
  check_degree(highest_degree(), meter);
}

void Sum::multiply(Sum&& other, Meter& meter) {
  drop_zeros(meter);
  other.drop_zeros(meter);
  check_degree(highest_degree() + other.highest_degree(), meter);
  if (other.entries_.size() > entries_.size()) std::swap(*this, other);
  if (other.entries_.size() == 1) {
    multiply_by_entry(other.entries_[0], meter);
  } else {
    Sum result;
    for (const Entry& a : other.entries_) {
      for (const Entry& b : entries_) {
        Fraction coefficient = b.coefficient;
        meter.spend(term_work / 2 + 2 * words(coefficient));
        multiply_by(coefficient, a.coefficient, meter);
        result.insert(product(a.monomial, b.monomial), std::move(coefficient), meter);
      }
    }
    std::vector<Factor> factors = take_factors(meter);
    const std::vector<Factor> more = other.take_factors(meter);
    adopt_terms(std::move(result));
    if (!factors.empty() && !more.empty() && factors.size() + more.size() <= most_factors) {
      factors.insert(factors.end(), more.begin(), more.end());
      factors_ = std::move(factors);
    }
  }
  other.clear(meter);
}

void Sum::divide(const Rational& q, Meter& meter) {
  multiply_by_entry({{}, reciprocal(fraction_of(q))}, meter);
}

void Sum::raise(std::int64_t exponent, Meter& meter) {
  drop_zeros(meter);
  check_degree(highest_degree() * exponent, meter);
  if (exponent == 0) {
    clear(meter);
    insert({}, {1}, meter);
  } else if (entries_.size() == 1) {
    Entry& entry = entries_[0];
    const std::int64_t before = entry.bytes();
    meter.spend(monomial_work(entry.monomial));
    for (Power& power : entry.monomial) power.exponent *= static_cast<std::uint32_t>(exponent);
    if (entry.coefficient.above != entry.coefficient.below) {
      entry.coefficient = raised(std::move(entry.coefficient), exponent, meter);
    }
    table_.clear();
    grow(0, entry.bytes() - before, meter);
  } else if (!entries_.empty() && exponent > 2 && 2 * exponent > std::ssize(entries_)) {
    raise_by_recurrence(exponent, meter);
  } else if (!entries_.empty() && exponent > 1) {
    Sum base = copy(meter);
    for (std::int64_t k = 2; k < exponent; ++k) multiply(base.copy(meter), meter);
    multiply(std::move(base), meter);
  }
}

// Euler's recurrence, which takes one product for each term of f and each term of g = f^k.
// The lead of f is a term with the longest vector of exponents, so the weight
// w(m) = <lead, lead - m> is positive on all other terms. With D the derivation that multiplies
// each term by its weight, f D(g) = k D(f) g, and this gives each term of g from lighter ones.
void Sum::raise_by_recurrence(std::int64_t exponent, Meter& meter) {
  Fraction common{0};  // Adding zeros gives this the least common denominator.
  for (const Entry& entry : entries_) add_to(common, {0, entry.coefficient.below}, meter);
  std::vector<Integer> f;
  std::size_t first = 0;
  for (const Entry& entry : entries_) {
    const Monomial& best = entries_[first].monomial;
    if (exponent_dot(entry.monomial, entry.monomial) > exponent_dot(best, best)) first = f.size();
    meter.spend(4 * product_work(common.below, entry.coefficient.below));
    f.push_back(entry.coefficient.above * (common.below / entry.coefficient.below));
  }
  const Monomial& lead = entries_[first].monomial;
  Monomial top = lead;
  for (Power& power : top) power.exponent *= static_cast<std::uint32_t>(exponent);
  const Integer below = raised({common.below}, exponent, meter).above;
  Sum g(std::move(top), raised({f[first]}, exponent, meter), meter);

  using Pending = std::pair<std::int64_t, std::size_t>;  // A weight, and an entry of g.
  std::priority_queue<Pending, std::vector<Pending>, std::greater<>> pending;
  pending.emplace(0, 0);
  while (!pending.empty()) {
    const auto [weight, j] = pending.top();
    pending.pop();
    Entry& entry = g.entries_[j];
    const std::int64_t before = entry.bytes();
    meter.spend(term_work + 4 * product_work(entry.coefficient.above, f[first]));
    if (weight > 0) entry.coefficient.above /= f[first] * weight;
    const Entry done = entry;
    entry.coefficient.below = below;
    check_size(entry.coefficient, meter);
    g.grow(0, entry.bytes() - before, meter);
    for (std::size_t i = 0; i < f.size() && !done.coefficient.above.is_zero(); ++i) {
      if (i == first) continue;
      Monomial m = product(done.monomial, entries_[i].monomial);
      meter.spend(monomial_work(m) + 2 * product_work(done.coefficient.above, f[i]));
      std::optional<Monomial> quotient = monomial_quotient(std::move(m), lead);
      if (!quotient) continue;  // All that falls on such a monomial cancels.
      const std::int64_t step = exponent_dot(lead, lead) - exponent_dot(lead, entries_[i].monomial);
      const std::size_t size = g.entries_.size();
      Fraction share{done.coefficient.above * (f[i] * (exponent * step - weight))};
      if (g.insert(std::move(*quotient), std::move(share), meter) == size) {
        pending.emplace(weight + step, size);
      }
    }
  }
  factors_ = take_factors(meter);
  for (Factor& factor : factors_) factor.exponent *= exponent;
  adopt_terms(std::move(g));
  drop_zeros(meter);
}

std::optional<Rational> Sum::rational_value(Meter& meter) const {
  const Fraction* value = nullptr;
  for (const Entry& entry : entries_) {
    if (entry.coefficient.above.is_zero()) continue;
    if (!entry.monomial.empty()) return std::nullopt;
    value = &entry.coefficient;
  }
  meter.spend(std::ssize(entries_) + (value != nullptr ? expr::reducing_work(*value) : 0));
  return value != nullptr ? to_rational(*value) : Rational();
}

std::set<std::uint32_t> Sum::variables(Meter& meter) const {
  std::set<std::uint32_t> found;
  for (const Entry& entry : entries_) {
    meter.spend(monomial_work(entry.monomial) / 4);
    if (entry.coefficient.above.is_zero()) continue;
    for (const Power& power : entry.monomial) found.insert(power.variable);
  }
  return found;
}

std::int64_t Sum::reducing_work() const {
  std::int64_t work = 0;
  for (const Entry& entry : entries_) work += expr::reducing_work(entry.coefficient);
  return work;
}

Polynomial Sum::take_polynomial(Meter& meter) {
  meter.spend(reducing_work() + 2 * bytes_);
  Sum terms;
  terms.entries_ = take_entries(meter);
  return std::move(terms).to_polynomial();
}

Polynomial Sum::to_polynomial() && {
  std::vector<Term> terms;
  terms.reserve(entries_.size());
  for (Entry& entry : std::exchange(*this, {}).entries_) {
    if (entry.coefficient.above.is_zero()) continue;
    terms.push_back({std::move(entry.monomial), to_rational(entry.coefficient)});
  }
  return Polynomial(std::move(terms));
}

}  // namespace isoroot::expr
