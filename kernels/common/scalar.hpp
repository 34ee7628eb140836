#pragma once

#include <cmath>
#include <cstring>

#include "kernels/common/design_operations.hpp"
#include "kernels/common/limit_operations.hpp"
#include "kernels/common/solver_operations.hpp"

/// The shared arithmetic on plain numbers, as a GPU thread or the host runs it. kernels/cpu/pack-inl.hpp gives
/// the same functions for numbers that span several sites along x, one a lane.
namespace biela::kernels::scalar {

template <class V>
inline constexpr int lanes = 1;

template <class V, class T>
BIELA_INLINE V load(const T* from) {
    return static_cast<V>(*from);
}

template <class V, class T>
BIELA_INLINE void store(V value, T* to) {
    *to = static_cast<T>(value);
}

/// Writes the first `count` lanes, `stride` apart.
BIELA_INLINE void store_spaced(double value, float* to, int /*stride*/, int /*count*/) {
    *to = static_cast<float>(value);
}

/// `first`, `first` + 1, ... in the lanes.
template <class V>
BIELA_INLINE V counting_from(int first) {
    return static_cast<V>(first);
}

// clang-format off
template <class V> BIELA_INLINE V mul_add(V a, V b, V c) { return a * b + c; }
template <class V> BIELA_INLINE V select(bool condition, V yes, V no) { return condition ? yes : no; }
template <class V> BIELA_INLINE V min_of(V a, V b) { return a < b ? a : b; }
template <class V> BIELA_INLINE V max_of(V a, V b) { return a > b ? a : b; }
template <class V> BIELA_INLINE V abs_of(V a) { return std::abs(a); }
template <class V> BIELA_INLINE V sqrt_of(V a) { return std::sqrt(a); }
template <class V> BIELA_INLINE V exp_of(V a) { return std::exp(a); }
template <class V> BIELA_INLINE V log_of(V a) { return std::log(a); }
template <class V> BIELA_INLINE V tanh_of(V a) { return std::tanh(a); }
BIELA_INLINE double rounded_to_float(double a) { return static_cast<float>(a); }

/// Every other lane of two numbers that follow each other.
BIELA_INLINE float even_lanes(float first, float /*second*/) { return first; }
BIELA_INLINE float odd_lanes(float /*first*/, float second) { return second; }

/// Lane i takes lane i/2, rounded down or up.
BIELA_INLINE float left_parents(float coarse) { return coarse; }
BIELA_INLINE float right_parents(float coarse) { return coarse; }
// clang-format on

BIELA_INLINE std::uint32_t bits_of(float value) {
    std::uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/// `value` where the float at `flags` has that bit set, else zero.
template <class V>
BIELA_INLINE V keep_if_bit(const float* flags, int bit, V value) {
    return (bits_of(*flags) >> bit & 1U) != 0 ? value : V(0);
}

/// Leaves the three lowest bits at `to` as they are.
BIELA_INLINE void store_keeping_low_bits(float value, float* to) {
    const std::uint32_t bits = (bits_of(value) & ~7U) | (bits_of(*to) & 7U);
    memcpy(&value, &bits, sizeof bits);
    *to = value;
}

#include "kernels/common/arithmetic-inl.hpp"

}  // namespace biela::kernels::scalar
