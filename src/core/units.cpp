#include "biela/core/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace biela {

std::string show(double value, const Unit& unit) {
    return fmt::format("{:.6g} {}", value / unit.in_si + 0.0, unit.name);
}

std::string show(std::span<const double> values, const Unit& unit) {
    double largest = 0;
    for (const double value : values) {
        largest = std::max(largest, std::abs(value));
    }
    std::string text;
    for (const double value : values) {
        const bool is_rounding_noise = std::abs(value) <= 1e-12 * largest;
        text += fmt::format("{}{:.6g}", text.empty() ? "" : ", ", is_rounding_noise ? 0.0 : value / unit.in_si);
    }
    return fmt::format("({}) {}", text, unit.name);
}

std::string show_bytes(double bytes) {
    constexpr std::array names{"bytes", "kB", "MB", "GB", "TB", "PB"};
    std::size_t step = 0;
    for (; bytes >= 999.5 && step + 1 < names.size(); ++step) {
        bytes /= 1000;
    }
    return fmt::format("{:.3g} {}", bytes, names[step]);
}

}  // namespace biela
