#pragma once

#include <span>
#include <string>

namespace biela {

struct Unit {
    std::string name;
    double in_si = 1;
};

/// The units that the user reads. Every value in a model or a result is SI.
struct Units {
    Unit length{"m"};
    Unit force{"N"};
    Unit stress{"Pa"};
};

/// An SI value as the user would write it: "25 mm".
std::string show(double value, const Unit& unit);

/// "(950, 1700) mm".
std::string show(std::span<const double> values, const Unit& unit);

/// "1.5 GB".
std::string show_bytes(double bytes);

}  // namespace biela
