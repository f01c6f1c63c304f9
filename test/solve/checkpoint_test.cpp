#include "homotopy/schedule/checkpoint.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "base/random.hpp"
#include "homotopy/schedule/wire.hpp"
#include "support.hpp"
#include "write/write.hpp"

namespace isoroot::testing {
namespace {

class ScratchFile {
 public:
  ScratchFile()
      : path((std::filesystem::temp_directory_path() / ("isoroot-test-" + std::to_string(getpid())))
                 .string()) {}
  ~ScratchFile() { static_cast<void>(std::remove(path.c_str())); }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  [[nodiscard]] std::string bytes() const { return bytes_at(path); }
  static std::string bytes_at(const std::string& place) {
    std::ostringstream text;
    text << std::ifstream(place, std::ios::binary).rdbuf();
    return text.str();
  }
  void write(const std::string& bytes) const { std::ofstream(path, std::ios::binary) << bytes; }
  [[nodiscard]] Result run(const std::string& text, std::uint64_t seed = 1) const {
    Options options;
    options.checkpoint = path;
    options.seed = seed;
    return solve(parse(text), options);
  }

  const std::string path;
};

// It needs several passes, and has every kind of end.
const char* const awkward = "(x - 1)^2 (x^2 + 1) (x - 2) (x - 2 - 1e-20); x*y - 1";

TEST_CASE("bytes read back as they were written, and no part of them passes for the whole") {
  const std::vector<std::vector<std::string>> lists = {{"", "nine char"}, {}};
  const std::string bytes = to_bytes(-2, 0.5, lists);
  for (std::size_t size = 0; size <= bytes.size(); ++size) {
    CAPTURE(size);
    ByteReader in(std::string_view(bytes).substr(0, size));
    int number = 0;
    double half = 0;
    std::vector<std::vector<std::string>> found;
    in.get(number, half, found);
    REQUIRE(in.finished() == (size == bytes.size()));
    if (in.finished()) CHECK((number == -2 && half == 0.5 && found == lists));
  }
  CHECK_THROWS_AS(static_cast<void>(unpack_parts(to_bytes(UINT64_MAX, 0))), std::runtime_error);
}

TEST_CASE("a checkpoint cut anywhere resumes to the same answer") {
  for (const std::string& text : {katsura(6), std::string(awkward)}) {
    const ScratchFile file;
    const std::string expected = to_json(solve(parse(text)));
    CHECK(to_json(file.run(text)) == expected);
    const std::string whole = file.bytes();
    CHECK(to_json(file.run(text)) == expected);
    CHECK(file.bytes() == whole);  // Nothing was tracked again.
    for (const std::size_t length :
         {std::size_t{0}, std::size_t{21}, std::size_t{47}, whole.size() / 2, whole.size() - 1}) {
      file.write(whole.substr(0, length));
      CHECK(to_json(file.run(text)) == expected);
    }
  }
}

TEST_CASE("a foreign, newer or busy checkpoint is refused and left alone") {
  const ScratchFile file;
  static_cast<void>(file.run("x^2 - 2"));
  std::string bytes = file.bytes();
  const auto check_refused = [&](const std::string& text, std::uint64_t seed, const char* reason) {
    file.write(bytes);
    CHECK_THROWS_WITH_AS(static_cast<void>(file.run(text, seed)), doctest::Contains(reason),
                         InputError);
    CHECK(file.bytes() == bytes);
  };
  check_refused("x^2 - 3", 1, "another system");
  check_refused("x^2 - 2", 2, "another system, seed");
  {
    const Checkpoint busy(file.path, get_word(bytes, 24));
    check_refused("x^2 - 2", 1, "in use");
  }
  bytes[16] = 2;
  check_refused("x^2 - 2", 1, "newer");
  bytes = "x^2 - 2\n";
  check_refused("x^2 - 2", 1, "not an isoroot checkpoint");
}

TEST_CASE("forged records with good checksums cause no false claim") {
  const ScratchFile file;
  const std::string text = "(x^2 - 1) (x^2 + 1); (y - x) (y - 3)";
  static_cast<void>(file.run(text));
  const std::string honest = file.bytes();
  const std::uint64_t fingerprint = get_word(honest, 24);
  const Checkpoint::Record record = Checkpoint(file.path, fingerprint).records().at(0);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::string bytes = honest.substr(record.offset, record.length);
    bytes[random.below(bytes.size())] = static_cast<char>(random.below(256));
    if (seed % 4 == 0) {
      JobResult forged =
          Wire::unpack_result(honest.substr(record.offset, record.length), 2, false).value();
      forged.ends[random.below(8)].doubles = forged.ends[random.below(8)].doubles;
      forged.ends.resize(8 - random.below(3));
      bytes = Wire::pack(forged, false);
    }
    file.write("");
    Checkpoint(file.path, fingerprint).append(record.key, record.first, record.last, bytes);
    const Result result = file.run(text);
    std::size_t held = 0;
    for (const ExactPoint& root : {ExactPoint{1, 1}, {1, 3}, {-1, -1}, {-1, 3}})
      held += boxes_holding(result, root);
    CHECK(held == result.real_roots.size());
    CHECK((held == 4 || result.completeness == Completeness::incomplete));
  }
}

TEST_CASE("a checkpoint of format 1 opens whole") {
  const ScratchFile file;
  const std::string stored = ScratchFile::bytes_at(SOURCE_ROOT "/test/data/format1.checkpoint");
  file.write(stored);
  const Result result = file.run(awkward);
  CHECK((result.real_roots.size() == 3 && multiplicity_at(result, {1, 1}) == 2));
  CHECK(file.bytes().starts_with(stored));
}

TEST_CASE("the roots in an old checkpoint are kept when the search takes other paths") {
  const ScratchFile file;
  file.write(ScratchFile::bytes_at(SOURCE_ROOT "/test/data/format1_circles.checkpoint"));
  Options options;
  options.explain = true;
  const System system = parse(ScratchFile::bytes_at(SOURCE_ROOT "/test/data/format1_circles.txt"));
  const Result fresh = solve(system, options);
  options.checkpoint = file.path;
  const Result resumed = solve(system, options);
  CHECK(fresh.statistics->start_system == "polyhedral");  // The file's is total degree.
  CHECK(resumed.completeness == Completeness::proved);
  CHECK(resumed.real_roots.size() == fresh.real_roots.size());
  CHECK(resumed.statistics->paths == 0);
}

}  // namespace
}  // namespace isoroot::testing
