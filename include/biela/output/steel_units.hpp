#pragma once

#include "biela/core/units.hpp"

namespace biela::output {

/// The units in which people speak of reinforcement: nobody knows a bar of 0.02 m by sight.
struct SteelUnits {
    explicit SteelUnits(const Units& units) {
        if (units.length.name == "in" || units.length.name == "ft") {
            diameter = {"in", 0.0254};
            area = {"in²", 0.0254 * 0.0254};
            volume = {"in³", 0.0254 * 0.0254 * 0.0254};
            mass = {"lb", 0.45359237};
        } else if (units.length.name == "cm") {
            area = {"cm²", 1e-4};
        }
    }

    Unit diameter{"mm", 1e-3};
    Unit area{"mm²", 1e-6};
    Unit volume{"m³", 1};
    Unit mass{"kg", 1};
};

}  // namespace biela::output
