#include "homotopy/schedule/wire.hpp"

#include <utility>

#include "homotopy/schedule/monodromy.hpp"

namespace isoroot {

// Outside an unnamed namespace, where ByteWriter and ByteReader would not find them.
static void put_item(ByteWriter& out, const Float& x) {
  out.put(2 * x.precision() + (x.sign() < 0 ? 1 : 0), x.exponent(), x.mantissa().words());
}

static void get_item(ByteReader& in, Float& x) {
  const std::uint64_t head = in.word();
  std::int64_t exponent = 0;
  thread_local std::vector<std::uint64_t> limbs;  // Kept to save an allocation for each Float.
  limbs.clear();
  in.get(exponent, limbs);
  if (!in.require(head < (1U << 20U) && !limbs.empty() && limbs.size() <= head / 128 + 1 &&
                  exponent > -(std::int64_t{1} << 40) && exponent < (std::int64_t{1} << 40))) {
    return;
  }
  const Integer mantissa = Integer::from_words(limbs);
  x = Float(head % 2 == 0 ? mantissa : -mantissa, exponent)
          .with_precision(static_cast<int>(head / 2));
}

static void put_item(ByteWriter& out, const Complex<Float>& z) { out.put(z.re, z.im); }
static void get_item(ByteReader& in, Complex<Float>& z) { in.get(z.re, z.im); }

static void put_item(ByteWriter& out, const Interval<Float>& x) { out.put(x.lower(), x.upper()); }
static void get_item(ByteReader& in, Interval<Float>& x) {
  Complex<Float> ends;
  in.get(ends);
  if (in.require(ends.re <= ends.im)) x = {ends.re, ends.im};
}

void Wire::put(ByteWriter& out, const PathResult& end, bool with_proof) {
  const std::uint64_t proof = with_proof ? end.proof.index() : 0;
  out.put(end.path, static_cast<std::uint64_t>(end.kind) + 256 * (end.level + 256 * proof));
  if (proof == 0) {
    out.put(end.doubles, end.approach.point, end.approach.velocity);
  } else if (const auto* root = std::get_if<ProvedRoot>(&end.proof)) {
    out.put(root->outer_, root->inner_);
  } else {
    out.put(std::get<ProvedPair>(end.proof).small_, std::get<ProvedPair>(end.proof).large_);
  }
}

void Wire::get(ByteReader& in, PathResult& end, std::size_t n, bool with_proof) {
  end.path = in.word();
  const std::uint64_t head = in.word();
  const std::uint64_t proof = head >> 16U;
  end.kind = static_cast<PathResult::Kind>(head % 256);
  end.level = static_cast<std::uint8_t>(head >> 8U);
  if (!in.require(head % 256 < 4 && end.level <= Ladder::top && proof < (with_proof ? 3 : 1)))
    return;
  if (proof == 0) {
    in.get(end.doubles, end.approach.point, end.approach.velocity);
    const std::size_t parts = end.doubles.size() + 2 * end.approach.point.size();
    in.require(end.doubles.empty() || end.approach.point.empty());
    in.require(parts == 2 * n || (parts == 0 && end.kind == PathResult::Kind::failed));
    in.require(end.approach.velocity.empty() ||
               end.approach.velocity.size() == end.approach.point.size());
  } else if (proof == 1) {
    ProvedRoot root({}, {});
    in.get(root.outer_, root.inner_);
    in.require(root.outer_.size() == n && root.inner_.size() == n);
    end.proof = std::move(root);
  } else {
    ProvedPair pair;
    in.get(pair.small_, pair.large_);
    in.require(pair.small_.size() + pair.large_.size() == 3 * n);
    end.proof = std::move(pair);
  }
}

std::string Wire::pack(const Job& job) {
  const auto& [start, level, care, endgame] = job.pass;
  const int kind = start.polyhedral ? 1 : start.multihomogeneous ? 2 : 0;
  return to_bytes(pass_fields, start.number, start.coordinates, kind, level, care, endgame,
                  job.paths);
}

std::optional<Job> Wire::unpack_job(std::string_view bytes) {
  ByteReader in(bytes);
  Job job;
  auto& [start, level, care, endgame] = job.pass;
  in.require(in.word() == pass_fields);
  std::uint8_t kind = 0;
  in.get(start.number, start.coordinates, kind, level, care, endgame, job.paths);
  in.require(kind <= 2);
  start.polyhedral = kind == 1;
  start.multihomogeneous = kind == 2;
  in.require(static_cast<std::size_t>(start.coordinates) < kinds_of_coordinates);
  return in.finished() ? std::optional(std::move(job)) : std::nullopt;
}

std::string Wire::pack(const Loop& loop, std::uint64_t first, std::size_t count) {
  ByteWriter out;
  out.put(loop.size, loop.number, first, count);
  for (const Point& root : loop.roots.subspan(first, count)) out.put(root);
  return std::move(out.bytes);
}

std::optional<std::uint64_t> Wire::unpack_loop(std::string_view bytes, Loop& loop,
                                               std::vector<Point>& roots) {
  ByteReader in(bytes);
  std::uint64_t first = 0;
  in.get(loop.size, loop.number, first, roots);
  loop.roots = roots;
  return in.finished() ? std::optional(first) : std::nullopt;
}

std::string Wire::pack(const JobResult& result, bool with_proofs) {
  ByteWriter out;
  out.put(result.newton_steps, result.work, result.tracking_seconds, result.proving_seconds,
          result.cut_short, result.ends.size());
  for (const PathResult& end : result.ends) put(out, end, with_proofs);
  const auto& sample = result.diverging.entries();
  out.put(3 * sample.size());
  for (const DivergingSample::Entry& entry : sample) out.put(entry.path, entry.kind, entry.reach);
  return std::move(out.bytes);
}

std::optional<JobResult> Wire::unpack_result(std::string_view bytes, std::size_t unknowns,
                                             bool with_proofs) {
  ByteReader in(bytes);
  JobResult result;
  in.get(result.newton_steps, result.work, result.tracking_seconds, result.proving_seconds,
         result.cut_short);
  for (std::uint64_t k = in.word(); k > 0 && in.require(in.has_more()); --k)
    get(in, result.ends.emplace_back(), unknowns, with_proofs);
  result.sampled = in.has_more();
  for (std::uint64_t k = result.sampled ? in.word() / 3 : 0; k > 0 && in.require(in.has_more());
       --k) {
    DivergingSample::Entry entry{};
    in.get(entry.path, entry.kind, entry.reach);
    result.diverging.add(entry);
  }
  return in.finished() ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace isoroot
