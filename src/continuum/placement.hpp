#pragma once

#include <string>
#include <vector>

#include "biela/continuum/result.hpp"
#include "continuum/locator.hpp"
#include "continuum/patch.hpp"

/// From places to nodes. Each function refuses a place that misses the body, and warns of what the grid rounds.
namespace biela::continuum {

struct Placing {
    const Model& model;
    const solver::Structure& structure;
    std::vector<std::string>& warnings;
};

struct NodeShare {
    geometry::Index3 node{};
    double share = 0;
};

/// The consistent nodal shares of a uniform load on the patch, in the nodes' order. They add up to 1.
std::vector<NodeShare> spread_load(const Placing& placing, const Place& place, const Patch& patch);

/// The nodes that a support on the patch holds, in order.
std::vector<geometry::Index3> held_nodes(const Placing& placing, const Place& place, const Patch& patch);

Spot probe_spot(const Placing& placing, const Probe& probe);

/// The box round some nodes, in the grid's coordinates.
Footprint box_round(const std::vector<geometry::Index3>& nodes);

}  // namespace biela::continuum
