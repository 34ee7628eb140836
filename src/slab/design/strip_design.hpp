#pragma once

#include "slab/design/station.hpp"

namespace biela::slab {

struct StripDesign {
    const Lane* lane = nullptr;
    Strip strip;
    std::vector<StationDesign> stations;  ///< One for each of the strip's. Empty with no code.
};

/// `brief` is null with no code.
std::vector<StripDesign> design_strips(const Floor& floor, const std::vector<Lane>& lanes,
                                       const std::vector<Band>& bands, const std::vector<Mix>& responses,
                                       const Loading& loading, const Brief* brief);

/// Stresses and bending, at the worst station for each.
void check_strip(const Brief& brief, const StripDesign& design, Result& result);

void check_tendons(const Brief& brief, Result& result);

/// Also fills in the field of long-term deflection.
void check_deflection(const Brief& brief, const std::vector<StripDesign>& strips, Result& result);

void check_punching(const Brief& brief, const std::vector<StripDesign>& strips, Result& result);

}  // namespace biela::slab
