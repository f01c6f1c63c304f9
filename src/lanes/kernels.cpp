#include "lanes/kernels.hpp"

#include "lanes/instantiate.hpp"

namespace isoroot {

std::vector<Kernels> available_kernels() {
  std::vector<Kernels> kernels;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
      kernels.push_back(avx512_kernels());
    }
    kernels.push_back(avx2_kernels());
  }
  const std::string_view two_lanes = "sse2";
#else
  const std::string_view two_lanes = "portable";
#endif
  kernels.push_back(kernels_in_lanes<2>(two_lanes));
  kernels.push_back(kernels_in_lanes<1>("scalar"));
  return kernels;
}

}  // namespace isoroot
