#pragma once

#include "kernels/common/lattice.hpp"

/// The arguments of the operations on cells: SIMP, the design update and stress recovery.
namespace biela::kernels {

/// How design variables become densities, and those stiffness.
struct DensityMap {
    /// A cell's share of a full one's volume: 0 outside the body, and negated where the cell is kept solid.
    const float* weight;
    const float* blurred;     ///< The cone's sum of the design, or the design itself if `normaliser` is null.
    const float* normaliser;  ///< One over the cone's sum of the body.
    float sharpness;          ///< The projection's β; zero for none.
    float edge;               ///< tanh(β/2).
    float penalty;
    float min_stiffness;
};

/// out = 1 where `in` is not zero; or, given `sums`, 1/sums there.
struct MarkBody {
    using Real = float;
    const float* in;
    const float* sums;
    float* out;
};

/// Writes the modulus and the density, where asked. Totals: the volume, and that weighted by 4ρ(1 − ρ).
struct Stiffen {
    using Real = float;
    DensityMap map;
    float* modulus;
    float* density;
};

/// energy = or += factor × uᵀku, with k the matrix of a cell of unit modulus.
struct StrainEnergy {
    using Real = double;
    Lame lame;
    const double* displacement;
    double factor;
    bool adds;
    float* energy;
};

/// Carries a gradient back to where the cone's sum takes over. That of the stiffness (the compliance, negated)
/// if given `energy`, else that of the volume. With no normaliser: the sensitivity filter's input.
struct PullBack {
    using Real = float;
    DensityMap map;
    const float* energy;
    float* out;
};

/// Turns the stiffness gained into the root of the gain for each unit of volume, in place.
struct RateCells {
    using Real = float;
    const float* design;
    const float* cost;        ///< The volume's gradient; null with the sensitivity filter.
    const float* normaliser;  ///< Used by the sensitivity filter.
    float* merit;
};

/// The step of OC and MMA: x + spread (scale × merit − 1), within the move limit.
/// Totals: the volume that it adds, that volume's slope in `scale`, and the largest change.
struct TryStep {
    using Real = float;
    const float* weight;
    const float* design;
    const float* merit;
    const float* cost;
    const float* spread;  ///< The distance to the lower asymptote; null for OC, which has `damping` × x.
    float damping;
    float scale;
    float move;
    float* next;  ///< Null to get the totals only.
};

/// Moves the design to `next`. MMA's asymptotes close in where a variable swings and open where it keeps its way.
struct MoveAsymptotes {
    using Real = float;
    float* design;
    const float* next;
    float restart;  ///< If not zero: only forget the past, and take this spread.
    float* last_step;
    float* spread;
};

/// Stresses at the centres of cells. The outputs are in the grid's own numbering, as `continuum::Fields` has them.
struct RecoverStress {
    using Real = double;
    Lame lame;
    const double* displacement;
    const float* modulus;
    const float* weight;
    double scale;
    float* stress;
    float* principal_stress;
    float* major_direction;
    float* minor_direction;
    float* von_mises;
    float* tension_compression;
};

/// The weights of a cone, grouped by the rows of cells that lie equally far from its axis along x.
struct Cone {
    int reach = 0;  ///< The furthest cell with a weight, along x.
    int ring_count = 0;
    const int* ring_starts = nullptr;   ///< Into `rows`; nearest ring first.
    const Site* rows = nullptr;         ///< Offsets in y and z.
    const int* rings_within = nullptr;  ///< For each distance along x from 0 to `reach`: how many rings have weight.
    const float* weights = nullptr;     ///< [distance along x][ring].
};

}  // namespace biela::kernels
