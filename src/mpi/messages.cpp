#include "mpi/messages.hpp"

#include <stdexcept>

#include "base/bytes.hpp"
#include "base/random.hpp"

namespace isoroot::mpi {

std::string pack_parts(const std::vector<std::string>& parts) {
  std::string bytes;
  for (const std::string& part : parts) {
    put_word(bytes, part.size());
    bytes += part;
  }
  return bytes;
}

std::vector<std::string> unpack_parts(std::string_view bytes) {
  std::vector<std::string> parts;
  while (!bytes.empty()) {
    if (bytes.size() < 8 || get_word(bytes, 0) > bytes.size() - 8)
      throw std::runtime_error("a rank sent a malformed message; is every rank the same program?");
    bytes.remove_prefix(8 + parts.emplace_back(bytes.substr(8, get_word(bytes, 0))).size());
  }
  return parts;
}

std::string pack_setup(const Setup& setup) {
  const Options& options = setup.options;
  std::vector<std::string> parts = {ISOROOT_VERSION,
                                    setup.text,
                                    std::to_string(static_cast<int>(setup.format)),
                                    std::to_string(options.seed),
                                    std::to_string(options.threads),
                                    options.instruction_set,
                                    options.checkpoint,
                                    options.positive ? "positive" : ""};
  for (const Range& range : options.region)
    parts.insert(parts.end(), {range.variable, range.lower, range.upper});
  return pack_parts(parts);
}

Setup unpack_setup(std::string_view bytes) {
  const std::vector<std::string> parts = unpack_parts(bytes);
  auto part = parts.begin();
  if (parts.size() < 8 || *part++ != ISOROOT_VERSION)
    throw std::runtime_error("this rank is isoroot " ISOROOT_VERSION ", and rank 0 is not");
  Setup setup;
  setup.text = *part++;
  setup.format = static_cast<Format>(std::stoi(*part++));
  setup.options.seed = std::stoull(*part++);
  setup.options.threads = std::stoi(*part++);
  setup.options.instruction_set = *part++;
  setup.options.checkpoint = *part++;
  setup.options.positive = !(part++)->empty();
  for (; parts.end() - part >= 3; part += 3)
    setup.options.region.push_back({part[0], part[1], part[2]});
  return setup;
}

std::string identity_of(const Problem& problem) {
  std::string bytes;
  for (const std::int64_t shift : problem.shifts) put_word(bytes, shift);
  for (const DyadicPolynomial& p : problem.forms[0].scaled) {
    put_word(bytes, p.size());
    for (const DyadicTerm& term : p) {
      put_word(bytes, term.coefficient.exponent());
      put_word(bytes, integer_modulus(abs(term.coefficient.mantissa()), UINT32_MAX - 4));
      put_word(bytes, term.coefficient.sign());
      for (const Power& power : term.monomial)
        put_word(bytes, (std::uint64_t{power.variable} << 32U) + power.exponent);
    }
  }
  return std::to_string(hash_bytes(bytes));
}

}  // namespace isoroot::mpi
