// Everything that the lane kernels include and that must not be compiled for one instruction set.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <numbers>
#include <numeric>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/float_environment.hpp"
#include "boxes/cut_point.hpp"
#include "lanes/kernels.hpp"
#include "number/lane_bessel.hpp"
#include "number/target.hpp"
#include "proof/graph/graph_program.hpp"
