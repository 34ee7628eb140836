#pragma once

#include <memory>
#include <numbers>

#include "biela/codes/provisions.hpp"

namespace biela::codes {

/// The codes' empirical formulas are in N and mm.
inline constexpr double mpa = 1e6;
inline constexpr double mm = 1e-3;
inline constexpr double degree = std::numbers::pi / 180;

std::unique_ptr<Provisions> eurocode_2(const Materials& materials);
std::unique_ptr<Provisions> aci_318(const Materials& materials);
std::unique_ptr<Provisions> nbr_6118(const Materials& materials);

}  // namespace biela::codes
