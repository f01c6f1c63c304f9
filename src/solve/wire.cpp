#include "solve/wire.hpp"

#include <array>
#include <bit>
#include <utility>

namespace isoroot {

void append_word(std::string& bytes, std::uint64_t word) {
  std::array<char, 8> little{};
  for (std::size_t k = 0; k < 8; ++k) little[k] = static_cast<char>(word >> (8 * k));
  bytes.append(little.data(), little.size());
}

std::uint64_t word_at(std::string_view bytes, std::size_t offset) {
  std::uint64_t word = 0;
  for (std::size_t k = 0; k < 8; ++k) {
    word |= std::uint64_t{static_cast<unsigned char>(bytes[offset + k])} << (8 * k);
  }
  return word;
}

class Wire::Writer {
 public:
  std::string bytes;

  void put(std::uint64_t word) { append_word(bytes, word); }
  void put(double x) { put(std::bit_cast<std::uint64_t>(x)); }
  void put(const Float& x) {
    std::vector<std::uint64_t> limbs;
    export_bits(x.mantissa(), std::back_inserter(limbs), 64, false);
    put(2 * static_cast<std::uint64_t>(x.precision()) + (x.sign() < 0 ? 1 : 0));
    put(static_cast<std::uint64_t>(x.exponent()));
    put(limbs);
  }
  void put(const Complex<Float>& z) {
    put(z.re);
    put(z.im);
  }
  void put(const Interval<Float>& x) {
    put(x.lower());
    put(x.upper());
  }
  template <class T>
  void put(const std::vector<T>& list) {
    put(std::uint64_t{list.size()});
    for (const T& item : list) put(item);
  }
  void put(const Ending& ending, bool with_proof) {
    const std::uint64_t proof = with_proof ? ending.proof.index() : 0;
    put(ending.path);
    put(static_cast<std::uint64_t>(ending.kind) + 256 * (ending.level + 256 * proof));
    if (proof == 0) {
      put(ending.doubles);
      put(ending.approach.point);
      put(ending.approach.velocity);
    } else if (const auto* root = std::get_if<ProvedRoot>(&ending.proof)) {
      put(root->outer_);
      put(root->inner_);
    } else {
      put(std::get<ProvedPair>(ending.proof).small_);
      put(std::get<ProvedPair>(ending.proof).large_);
    }
  }
};

// After a fault it reads zeros and empty lists, and `finished` is false.
class Wire::Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}
  [[nodiscard]] bool finished() const { return good_ && rest_.empty(); }

  std::uint64_t word() {
    if (!require(rest_.size() >= 8)) return 0;
    return word_at(std::exchange(rest_, rest_.substr(8)), 0);
  }
  std::size_t length() {
    const std::uint64_t count = word();
    return require(count <= rest_.size() / 8) ? count : 0;
  }
  void get(std::uint64_t& x) { x = word(); }
  void get(double& x) { x = std::bit_cast<double>(word()); }
  void get(Float& x) {
    const std::uint64_t head = word();
    const auto exponent = static_cast<std::int64_t>(word());
    std::vector<std::uint64_t>& limbs = limbs_;
    limbs.clear();
    get(limbs);
    if (!require(head < (1U << 20U) && !limbs.empty() && limbs.size() <= head / 128 + 1 &&
                 exponent > -(std::int64_t{1} << 40) && exponent < (std::int64_t{1} << 40))) {
      return;
    }
    Integer mantissa = limbs[0];
    if (limbs.size() > 1) import_bits(mantissa, limbs.rbegin(), limbs.rend(), 64);
    x = Float(head % 2 == 0 ? mantissa : -mantissa, exponent)
            .with_precision(static_cast<int>(head / 2));
  }
  void get(Complex<Float>& z) {
    get(z.re);
    get(z.im);
  }
  void get(Interval<Float>& x) {
    Complex<Float> ends;
    get(ends);
    if (require(ends.re <= ends.im)) x = {ends.re, ends.im};
  }
  template <class T>
  void get(std::vector<T>& list) {
    const std::size_t count = length();
    list.reserve(count);
    for (std::size_t k = 0; k < count && good_; ++k) get(list.emplace_back());
  }
  void get(Ending& ending, std::size_t n, bool with_proof) {
    ending.path = word();
    const std::uint64_t head = word();
    const std::uint64_t proof = head >> 16U;
    ending.kind = static_cast<Ending::Kind>(head % 256);
    ending.level = static_cast<std::uint8_t>(head >> 8U);
    if (!require(head % 256 < 4 && ending.level <= Ladder::top && proof < (with_proof ? 3 : 1)))
      return;
    if (proof == 0) {
      get(ending.doubles);
      get(ending.approach.point);
      get(ending.approach.velocity);
      const std::size_t parts = ending.doubles.size() + 2 * ending.approach.point.size();
      require(ending.doubles.empty() || ending.approach.point.empty());
      require(parts == 2 * n || (parts == 0 && ending.kind == Ending::Kind::failed));
      require(ending.approach.velocity.empty() ||
              ending.approach.velocity.size() == ending.approach.point.size());
    } else if (proof == 1) {
      ProvedRoot root({}, {});
      get(root.outer_);
      get(root.inner_);
      require(root.outer_.size() == n && root.inner_.size() == n);
      ending.proof = std::move(root);
    } else {
      ProvedPair pair;
      get(pair.small_);
      get(pair.large_);
      require(pair.small_.size() + pair.large_.size() == 3 * n);
      ending.proof = std::move(pair);
    }
  }
  bool require(bool holds) { return good_ = good_ && holds; }

 private:
  std::string_view rest_;
  bool good_ = true;
  std::vector<std::uint64_t> limbs_;  // Kept to save an allocation for each Float.
};

std::string Wire::pack(const Job& job) {
  Writer writer;
  const Pass& pass = job.pass;
  writer.put(std::vector<std::uint64_t>{pass.start.number, pass.start.form, pass.start.polyhedral,
                                        pass.level, pass.care, pass.pin});
  writer.put(job.paths);
  return std::move(writer.bytes);
}

std::optional<Job> Wire::unpack_job(std::string_view bytes) {
  Reader reader(bytes);
  std::vector<std::uint64_t> fields;
  Job job;
  reader.get(fields);
  reader.get(job.paths);
  if (!reader.finished() || fields.size() != 6) return std::nullopt;
  const auto field = [&](std::size_t k) { return static_cast<std::uint8_t>(fields[k]); };
  job.pass = {{field(0), field(1), field(2) != 0}, field(3), field(4), field(5) != 0};
  return job;
}

std::string Wire::pack(const Harvest& harvest, bool with_proofs) {
  Writer writer;
  writer.put(harvest.newton_steps);
  writer.put(harvest.work);
  writer.put(harvest.tracking_seconds);
  writer.put(harvest.proving_seconds);
  writer.put(std::uint64_t{harvest.cut_short});
  writer.put(std::uint64_t{harvest.endings.size()});
  for (const Ending& ending : harvest.endings) writer.put(ending, with_proofs);
  return std::move(writer.bytes);
}

std::optional<Harvest> Wire::unpack_harvest(std::string_view bytes, std::size_t unknowns,
                                            bool with_proofs) {
  Reader reader(bytes);
  Harvest harvest;
  reader.get(harvest.newton_steps);
  reader.get(harvest.work);
  reader.get(harvest.tracking_seconds);
  reader.get(harvest.proving_seconds);
  harvest.cut_short = reader.word() != 0;
  for (std::size_t k = reader.length(); k > 0 && reader.require(true); --k) {
    reader.get(harvest.endings.emplace_back(), unknowns, with_proofs);
  }
  return reader.finished() ? std::optional(std::move(harvest)) : std::nullopt;
}

}  // namespace isoroot
