// A libFuzzer harness for the readers; docs/development.md says how to run it.
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "../read/same_system.hpp"
#include "read/read.hpp"

namespace {

using namespace isoroot;

void require(bool holds, const char* claim, const std::string& detail) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n%s\n", claim, detail.c_str());
  std::abort();
}

void check_error(const InputError& error) {
  const std::string message = error.what() + error.excerpt;
  require(!error.fault.empty() && !error.cure.empty(), "an error has a fault and a cure", message);
  require((error.line > 0) == (error.column > 0) && (error.line > 0) == !error.excerpt.empty(),
          "a place has a line, a column and an excerpt", message);
  require(message.size() < 2000 && decode_text(message) == message, "a message is short UTF-8",
          message);
}

void check_system(std::string_view bytes, Format format) {
  std::optional<System> system;
  try {
    system = parse(bytes, format);
  } catch (const InputError& error) {
    check_error(error);
    return;
  }
  const std::string text = system->to_string();
  try {
    require(reading::reads_back(*system), "a written system reads back the same", text);
  } catch (const InputError& error) {
    // Written out, a system may be too long or too much work.
    require(text.size() > 100'000 && error.fault.find("limit") != std::string::npos,
            "a written system reads back", text + error.what());
  }
}

void check_zeros(std::string_view bytes) {
  try {
    for (const auto& zero : read_zeros(bytes, {"x", "y"})) {
      require(zero.size() == 2, "a zero has every coordinate", {});
    }
  } catch (const InputError& error) {
    check_error(error);
  }
}

void check_number(std::string_view bytes) {
  try {
    static_cast<void>(read_number(bytes));
  } catch (const InputError& error) {
    check_error(error);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  check_system(bytes, Format::automatic);
  check_system(bytes, static_cast<Format>(1 + size % static_cast<std::size_t>(Format::minibex)));
  check_zeros(bytes);
  check_number(bytes);
  return 0;
}
