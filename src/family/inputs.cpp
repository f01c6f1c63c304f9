#include "isoroot/inputs.hpp"

#include <algorithm>

#include "base/float_environment.hpp"
#include "family/values.hpp"
#include "poly/system_access.hpp"
#include "read/read.hpp"

namespace isoroot {

System with_set_values(const System& system, std::vector<ParameterValue> values) {
  std::erase_if(values, [&](const ParameterValue& given) {
    return std::ranges::count(system.parameters(), given.name) == 0;
  });
  if (values.empty()) return system;
  return SystemAccess::make(with_values(SystemAccess::exact(system), values), system.warnings());
}

System parse(std::string_view text, const Inputs& inputs) {
  const FloatEnvironment environment;
  const TextReading reading = read_text(text, inputs);
  for (const ParameterValue& given : inputs.set) require_use(text, inputs, reading, given.name);
  return with_set_values(reading.system, inputs.set);
}

}  // namespace isoroot
