#include "homotopy/schedule/wire.hpp"

#include <bit>
#include <utility>

namespace isoroot {

class Wire::Writer {
 public:
  std::string bytes;

  void put(std::uint64_t word) { put_word(bytes, word); }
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
  void put(const PathResult& end, bool with_proof) {
    const std::uint64_t proof = with_proof ? end.proof.index() : 0;
    put(end.path);
    put(static_cast<std::uint64_t>(end.kind) + 256 * (end.level + 256 * proof));
    if (proof == 0) {
      put(end.doubles);
      put(end.approach.point);
      put(end.approach.velocity);
    } else if (const auto* root = std::get_if<ProvedRoot>(&end.proof)) {
      put(root->outer_);
      put(root->inner_);
    } else {
      put(std::get<ProvedPair>(end.proof).small_);
      put(std::get<ProvedPair>(end.proof).large_);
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
    return get_word(std::exchange(rest_, rest_.substr(8)), 0);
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
  void get(PathResult& end, std::size_t n, bool with_proof) {
    end.path = word();
    const std::uint64_t head = word();
    const std::uint64_t proof = head >> 16U;
    end.kind = static_cast<PathResult::Kind>(head % 256);
    end.level = static_cast<std::uint8_t>(head >> 8U);
    if (!require(head % 256 < 4 && end.level <= Ladder::top && proof < (with_proof ? 3 : 1)))
      return;
    if (proof == 0) {
      get(end.doubles);
      get(end.approach.point);
      get(end.approach.velocity);
      const std::size_t parts = end.doubles.size() + 2 * end.approach.point.size();
      require(end.doubles.empty() || end.approach.point.empty());
      require(parts == 2 * n || (parts == 0 && end.kind == PathResult::Kind::failed));
      require(end.approach.velocity.empty() ||
              end.approach.velocity.size() == end.approach.point.size());
    } else if (proof == 1) {
      ProvedRoot root({}, {});
      get(root.outer_);
      get(root.inner_);
      require(root.outer_.size() == n && root.inner_.size() == n);
      end.proof = std::move(root);
    } else {
      ProvedPair pair;
      get(pair.small_);
      get(pair.large_);
      require(pair.small_.size() + pair.large_.size() == 3 * n);
      end.proof = std::move(pair);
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
  writer.put(std::vector<std::uint64_t>{
      pass.start.number, static_cast<std::uint64_t>(pass.start.coordinates), pass.start.polyhedral,
      pass.level, pass.care, pass.endgame});
  writer.put(job.paths);
  return std::move(writer.bytes);
}

std::optional<Job> Wire::unpack_job(std::string_view bytes) {
  Reader reader(bytes);
  std::vector<std::uint64_t> fields;
  Job job;
  reader.get(fields);
  reader.get(job.paths);
  if (!reader.finished() || fields.size() != 6 || fields[1] >= kinds_of_coordinates)
    return std::nullopt;
  const auto field = [&](std::size_t k) { return static_cast<std::uint8_t>(fields[k]); };
  job.pass = {{field(0), static_cast<Coordinates>(field(1)), field(2) != 0},
              field(3),
              field(4),
              field(5) != 0};
  return job;
}

std::string Wire::pack(const JobResult& result, bool with_proofs) {
  Writer writer;
  writer.put(result.newton_steps);
  writer.put(result.work);
  writer.put(result.tracking_seconds);
  writer.put(result.proving_seconds);
  writer.put(std::uint64_t{result.cut_short});
  writer.put(std::uint64_t{result.ends.size()});
  for (const PathResult& end : result.ends) writer.put(end, with_proofs);
  std::vector<std::uint64_t> sample;
  for (const DivergingSample::Entry& entry : result.diverging.entries()) {
    sample.insert(sample.end(), {entry.path, static_cast<std::uint64_t>(entry.kind),
                                 static_cast<std::uint64_t>(entry.reach)});
  }
  writer.put(sample);
  return std::move(writer.bytes);
}

std::optional<JobResult> Wire::unpack_result(std::string_view bytes, std::size_t unknowns,
                                             bool with_proofs) {
  Reader reader(bytes);
  JobResult result;
  reader.get(result.newton_steps);
  reader.get(result.work);
  reader.get(result.tracking_seconds);
  reader.get(result.proving_seconds);
  result.cut_short = reader.word() != 0;
  for (std::size_t k = reader.length(); k > 0 && reader.require(true); --k) {
    reader.get(result.ends.emplace_back(), unknowns, with_proofs);
  }
  std::vector<std::uint64_t> sample;
  result.sampled = !reader.finished();
  if (result.sampled) reader.get(sample);
  for (std::size_t k = 0; k + 2 < sample.size(); k += 3) {
    result.diverging.add({sample[k], static_cast<std::int32_t>(sample[k + 1]),
                          static_cast<std::int32_t>(sample[k + 2])});
  }
  return reader.finished() ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace isoroot
