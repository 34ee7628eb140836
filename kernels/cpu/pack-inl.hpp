// The shared arithmetic on Highway's vectors. Included once for each instruction set, after hwy/foreach_target.h.
// kernels/common/scalar.hpp says what each function means.

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include <algorithm>
#include <utility>

#include "kernels/backend.hpp"

HWY_BEFORE_NAMESPACE();
namespace biela::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
struct Pack {
    using Lane = T;
    using Tag = hn::ScalableTag<T>;

    Pack() = default;
    BIELA_INLINE Pack(hn::Vec<Tag> value) : raw(value) {}
    template <class Number>
    requires std::is_arithmetic_v<Number> BIELA_INLINE explicit Pack(Number value)
        : raw(hn::Set(Tag(), static_cast<T>(value))) {}

    hn::Vec<Tag> raw;
};

template <class V>
inline constexpr int lanes = static_cast<int>(hn::MaxLanes(typename V::Tag()));

using Floats = Pack<float>;
using Doubles = Pack<double>;
using NarrowTag = hn::Rebind<float, Doubles::Tag>;

template <class V, class T>
BIELA_INLINE V load(const T* from) {
    if constexpr (std::is_same_v<T, typename V::Lane>) {
        return hn::LoadU(typename V::Tag(), from);
    } else {
        return hn::PromoteTo(Doubles::Tag(), hn::LoadU(NarrowTag(), from));
    }
}

template <class V, class T>
BIELA_INLINE void store(V value, T* to) {
    if constexpr (std::is_same_v<T, typename V::Lane>) {
        hn::StoreU(value.raw, typename V::Tag(), to);
    } else {
        hn::StoreU(hn::DemoteTo(NarrowTag(), value.raw), NarrowTag(), to);
    }
}

BIELA_INLINE void store_spaced(Doubles value, float* to, int stride, int count) {
    std::array<float, lanes<Doubles>> values;
    store(value, values.data());
    for (int lane = 0; lane < lanes<Doubles>; ++lane) {
        if (lane < count) {
            to[Offset{lane} * stride] = values[lane];
        }
    }
}

template <class V>
BIELA_INLINE V counting_from(int first) {
    return V(hn::Add(hn::Iota(typename V::Tag(), 0), V(first).raw));
}

// clang-format off
template <class T> BIELA_INLINE Pack<T> operator+(Pack<T> a, Pack<T> b) { return hn::Add(a.raw, b.raw); }
template <class T> BIELA_INLINE Pack<T> operator-(Pack<T> a, Pack<T> b) { return hn::Sub(a.raw, b.raw); }
template <class T> BIELA_INLINE Pack<T> operator*(Pack<T> a, Pack<T> b) { return hn::Mul(a.raw, b.raw); }
template <class T> BIELA_INLINE Pack<T> operator/(Pack<T> a, Pack<T> b) { return hn::Div(a.raw, b.raw); }
template <class T> BIELA_INLINE auto operator<(Pack<T> a, Pack<T> b) { return hn::Lt(a.raw, b.raw); }
template <class T> BIELA_INLINE auto operator>(Pack<T> a, Pack<T> b) { return hn::Gt(a.raw, b.raw); }
template <class V> BIELA_INLINE V mul_add(V a, V b, V c) { return hn::MulAdd(a.raw, b.raw, c.raw); }
template <class M, class V> BIELA_INLINE V select(M mask, V yes, V no) { return hn::IfThenElse(mask, yes.raw, no.raw); }
template <class V> BIELA_INLINE V min_of(V a, V b) { return hn::Min(a.raw, b.raw); }
template <class V> BIELA_INLINE V max_of(V a, V b) { return hn::Max(a.raw, b.raw); }
template <class V> BIELA_INLINE V abs_of(V a) { return hn::Abs(a.raw); }
template <class V> BIELA_INLINE V sqrt_of(V a) { return hn::Sqrt(a.raw); }
template <class V> BIELA_INLINE V exp_of(V a) { return hn::Exp(typename V::Tag(), a.raw); }
template <class V> BIELA_INLINE V log_of(V a) { return hn::Log(typename V::Tag(), a.raw); }
template <class V> BIELA_INLINE V tanh_of(V a) { return hn::Tanh(typename V::Tag(), a.raw); }
// clang-format on

BIELA_INLINE Doubles rounded_to_float(Doubles a) {
    return hn::PromoteTo(Doubles::Tag(), hn::DemoteTo(NarrowTag(), a.raw));
}

/// Lane i takes lane (i + Shift) / 2.
template <int Shift, class V>
BIELA_INLINE V halved(V value) {
    using Index = hwy::MakeSigned<typename V::Lane>;
    std::array<Index, lanes<V>> sources;
    BIELA_UNROLL
    for (int lane = 0; lane < lanes<V>; ++lane) {
        sources[lane] = (lane + Shift) / 2 % lanes<V>;
    }
    return hn::TableLookupLanes(value.raw, hn::SetTableIndices(typename V::Tag(), sources.data()));
}

// clang-format off
BIELA_INLINE Floats left_parents(Floats coarse) { return halved<0>(coarse); }
BIELA_INLINE Floats right_parents(Floats coarse) { return halved<1>(coarse); }
#if HWY_TARGET == HWY_SCALAR
BIELA_INLINE Floats even_lanes(Floats first, Floats /*second*/) { return first; }
BIELA_INLINE Floats odd_lanes(Floats /*first*/, Floats second) { return second; }
#else
BIELA_INLINE Floats even_lanes(Floats first, Floats second) { return hn::ConcatEven(Floats::Tag(), second.raw, first.raw); }
BIELA_INLINE Floats odd_lanes(Floats first, Floats second) { return hn::ConcatOdd(Floats::Tag(), second.raw, first.raw); }
#endif
// clang-format on

template <class V>
BIELA_INLINE V keep_if_bit(const float* flags, int bit, V value) {
    const hn::Rebind<float, typename V::Tag> narrow;
    const hn::Rebind<std::int32_t, typename V::Tag> narrow_bits;
    const hn::RebindToSigned<typename V::Tag> wide_bits;
    const auto bits = hn::BitCast(narrow_bits, hn::LoadU(narrow, flags));
    if constexpr (std::is_same_v<V, Floats>) {
        const auto is_set = hn::TestBit(bits, hn::Set(wide_bits, 1 << bit));
        return hn::IfThenElseZero(hn::RebindMask(Floats::Tag(), is_set), value.raw);
    } else {
        const auto is_set = hn::TestBit(hn::PromoteTo(wide_bits, bits), hn::Set(wide_bits, 1 << bit));
        return hn::IfThenElseZero(hn::RebindMask(Doubles::Tag(), is_set), value.raw);
    }
}

BIELA_INLINE void store_keeping_low_bits(Floats value, float* to) {
    const auto low = hn::BitCast(Floats::Tag(), hn::Set(hn::RebindToSigned<Floats::Tag>(), 7));
    store(Floats(hn::Or(hn::AndNot(low, value.raw), hn::And(low, load<Floats>(to).raw))), to);
}

/// Totals over a slab: each row's are added lane by lane in double precision, and the lanes at the end.
template <class V>
class SlabTotals {
public:
    BIELA_INLINE SlabTotals() : sums_{Doubles(0), Doubles(0), Doubles(0)} {}

    BIELA_INLINE void add_row(const Totals<V>& row) {
        std::array<std::array<typename V::Lane, lanes<V>>, 3> values;
        store(row.first, values[0].data());
        store(row.second, values[1].data());
        store(row.peak, values[2].data());
        for (int lane = 0; lane < lanes<V>; lane += lanes<Doubles>) {
            sums_.first = sums_.first + load<Doubles>(&values[0][lane]);
            sums_.second = sums_.second + load<Doubles>(&values[1][lane]);
            sums_.peak = max_of(sums_.peak, load<Doubles>(&values[2][lane]));
        }
    }

    BIELA_INLINE Totals<double> total() const {
        const Doubles::Tag tag;
        return {hn::GetLane(hn::SumOfLanes(tag, sums_.first.raw)), hn::GetLane(hn::SumOfLanes(tag, sums_.second.raw)),
                hn::GetLane(hn::MaxOfLanes(tag, sums_.peak.raw))};
    }

private:
    Totals<Doubles> sums_;
};

#include "kernels/common/arithmetic-inl.hpp"

}  // namespace biela::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
