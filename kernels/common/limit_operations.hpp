#pragma once

/// Operations that do nothing useful, as fast as the machine can: they measure its limits.
namespace biela::kernels {

/// out = first + 3 × second, on cell fields: STREAM's triad.
struct Stream {
    using Real = float;
    const float* first;
    const float* second;
    float* out;
};

/// `rounds` × `chains` independent multiply-adds at each site, on registers.
struct Spin {
    using Real = float;
    static constexpr int chains = 12;
    int rounds;
    float* field;
};

}  // namespace biela::kernels
