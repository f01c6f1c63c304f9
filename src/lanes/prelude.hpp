// Everything that the lane kernels include and that must not be compiled for one instruction set.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "lanes/kernels.hpp"
#include "number/target.hpp"
