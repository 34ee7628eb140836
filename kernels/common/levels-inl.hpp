// What passes between multigrid levels, and how each is prepared. Included once for each kind of number.
// Coarse node i lies on fine node 2i; where the fine count is odd, the last coarse cell overhangs.

template <int Dim, class V>
BIELA_INLINE void evaluate(const Restrict& op, const Lattice& lattice, const Site& at, Totals<V>& /*totals*/) {
    constexpr int depth = Dim == 3 ? 1 : 0;
    const bool is_inside = 2 * at.x < op.fine.pitch;
    std::array<std::array<V, 4>, Dim> sums;  // Two vectors from fine node 2x − 1, and two from 2x.
    BIELA_UNROLL
    for (int n = 0; n < 4 * Dim; ++n) {
        sums[n / 4][n % 4] = V(0);
    }
    BIELA_UNROLL
    for (int n = 0; n < (Dim == 3 ? 9 : 3); ++n) {
        const int dy = n % 3 - 1;
        const int dz = n / 3 - depth;
        const Site fine{2 * at.x, 2 * at.y + dy, 2 * at.z + dz};
        if (!is_inside || fine.y < 0 || fine.y >= op.fine.rows() || fine.z < 0 || fine.z >= op.fine.planes()) {
            continue;
        }
        const V weight = V((dy == 0 ? 1.0F : 0.5F) * (dz == 0 ? 1.0F : 0.5F));
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            const float* row = op.defect + op.fine.offset(fine, Dim) + c * op.fine.row_stride();
            BIELA_UNROLL
            for (int part = 0; part < 4; ++part) {
                sums[c][part] = mul_add(weight, load<V>(row + (part & 1) * lanes<V> + part / 2 - 1), sums[c][part]);
            }
        }
    }
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        const V sides = even_lanes(sums[c][0], sums[c][1]) + odd_lanes(sums[c][2], sums[c][3]);
        const V rhs =
            where_free<Dim, false>(op.coarse, at, c, mul_add(V(0.5F), sides, even_lanes(sums[c][2], sums[c][3])));
        store(rhs, op.rhs + lattice.offset(at, Dim) + c * lattice.row_stride());
        take_first_step<Dim, false>(op.coarse, at, c, rhs, op.smooth);
    }
}

template <int Dim, class V>
BIELA_INLINE void evaluate(const Prolong& op, const Lattice& lattice, const Site& at, Totals<V>& /*totals*/) {
    const float* first = op.correction + op.coarse.offset({at.x / 2, at.y / 2, at.z / 2}, Dim);
    const Offset next_row = (at.y & 1) * op.coarse.row_stride(Dim);
    const Offset next_plane = (at.z & 1) * op.coarse.plane_stride(Dim);
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        // A wide number starts at an even node and finds both neighbours in one load.
        std::array<V, 2> sides;
        BIELA_UNROLL
        for (int side = 0; side < 2; ++side) {
            const float* row = first + c * op.coarse.row_stride() + (lanes<V> == 1 ? side * (at.x & 1) : 0);
            sides[side] = load<V>(row) + load<V>(row + next_row);
            if constexpr (Dim == 3) {
                sides[side] = sides[side] + (load<V>(row + next_plane) + load<V>(row + next_plane + next_row));
            }
        }
        const V sum = left_parents(sides[0]) + right_parents(sides[1]);
        const V free = op.fine.is_finest ? where_free<Dim, true>(op.fine, at, c, sum)
                                         : where_free<Dim, false>(op.fine, at, c, sum);
        float* guess = op.guess + lattice.offset(at, Dim) + c * lattice.row_stride();
        store(mul_add(V(1.0F / (1 << Dim)), free, load<V>(guess)), guess);
    }
}

template <int Dim, class V>
using Moments = std::array<V, power_count<Dim>>;

/// The mean of ξⁱ ηʲ ζᵏ over a cell.
BIELA_INLINE constexpr float uniform_moment(int powers) {
    float mean = 1;
    BIELA_UNROLL
    for (int digit = 1; digit < 27; digit *= 3) {
        const int power = powers / digit % 3;
        mean *= power == 0 ? 1.0F : power == 1 ? 0.0F : 1.0F / 3;
    }
    return mean;
}

/// The moments over two neighbours, about their common centre. `digit` is 1, 3 or 9 for x, y or z.
template <int Dim, class V>
BIELA_INLINE Moments<Dim, V> join_moments(int digit, const Moments<Dim, V>& low, const Moments<Dim, V>& high) {
    Moments<Dim, V> both;
    BIELA_UNROLL
    for (int n = 0; n < power_count<Dim>; ++n) {
        const int power = n / digit % 3;
        const V sum = low[n] + high[n];
        if (power == 0) {
            both[n] = V(0.5F) * sum;
        } else if (power == 1) {
            both[n] = V(0.25F) * (sum + (high[n - digit] - low[n - digit]));
        } else {
            const V means = low[n - 2 * digit] + high[n - 2 * digit];
            both[n] = V(0.125F) * mul_add(V(2), high[n - digit] - low[n - digit], sum + means);
        }
    }
    return both;
}

/// The moments over the fine cell at `at` and the next along x.
template <int Dim, class V>
BIELA_INLINE Moments<Dim, V> load_moment_pair(const Level& fine, const Site& at) {
    const Lattice& lattice = fine.lattice;
    const bool exists = at.x < lattice.pitch && at.y < lattice.rows() && at.z < lattice.planes();
    std::array<Moments<Dim, V>, 2> pair;
    BIELA_UNROLL
    for (int n = 0; n < power_count<Dim>; ++n) {
        pair[0][n] = pair[1][n] = V(0);
        if (!exists || !is_stored_moment<Dim>(n)) {
            continue;
        }
        if (fine.is_finest && n > 0) {
            pair[0][n] = pair[0][0] * V(uniform_moment(n));
            pair[1][n] = pair[1][0] * V(uniform_moment(n));
        } else {
            const float* row = fine.stiffness + lattice.offset(at, fine.is_finest ? 1 : moment_count(Dim)) +
                               moment_slot<Dim>(n) * lattice.row_stride();
            pair[0][n] = even_lanes(load<V>(row), load<V>(row + lanes<V>));
            pair[1][n] = odd_lanes(load<V>(row), load<V>(row + lanes<V>));
        }
    }
    return join_moments<Dim>(1, pair[0], pair[1]);
}

template <int Dim, class V>
BIELA_INLINE Moments<Dim, V> load_moment_square(const Level& fine, const Site& at) {
    return join_moments<Dim>(3, load_moment_pair<Dim, V>(fine, at),
                             load_moment_pair<Dim, V>(fine, {at.x, at.y + 1, at.z}));
}

template <int Dim, class V>
BIELA_INLINE void evaluate(const Coarsen& op, const Lattice& lattice, const Site& at, Totals<V>& /*totals*/) {
    // A trace of uniform modulus keeps a nearly empty cell positive definite in single precision.
    constexpr float smear = 1e-5F;
    constexpr float growth = Dim == 3 ? 2 : 1;  // A cube's stiffness is proportional to its edge.
    Moments<Dim, V> moments = load_moment_square<Dim, V>(op.fine, {2 * at.x, 2 * at.y, 2 * at.z});
    if constexpr (Dim == 3) {
        moments =
            join_moments<Dim>(9, moments, load_moment_square<Dim, V>(op.fine, {2 * at.x, 2 * at.y, 2 * at.z + 1}));
    }
    const V scale = select(counting_from<V>(at.x) < V(lattice.cells[0]), V(growth), V(0));
    float* out = op.coarse.stiffness + lattice.offset(at, moment_count(Dim));
    BIELA_UNROLL
    for (int n = 0; n < power_count<Dim>; ++n) {
        if (is_stored_moment<Dim>(n)) {
            const V moment = mul_add(V(smear * uniform_moment(n)), moments[0], moments[n]);
            store(scale * moment, out + moment_slot<Dim>(n) * lattice.row_stride());
        }
    }
}

/// ∫ E N over a cell, where N is the bilinear (in 2D, linear) function across `axis` that is 1 at the corner.
template <int Dim, class V>
BIELA_INLINE V share_across(int axis, int corner, const float* moments, Offset pitch) {
    V share = V(0);
    BIELA_UNROLL
    for (int mode = 0; mode < (1 << Dim); ++mode) {
        if ((mode & 1 << axis) == 0) {
            const int flips = mode & ~corner;
            const V moment = load<V>(moments + pitch * moment_slot<Dim>(powers_of_mode(mode)));
            share = ((flips ^ flips >> 1 ^ flips >> 2) & 1) == 0 ? share + moment : share - moment;
        }
    }
    return share;
}

template <int Dim, class V>
BIELA_INLINE void evaluate(const BoundDiagonal& op, const Lattice& lattice, const Site& at, Totals<V>& /*totals*/) {
    const Level& level = op.level;
    V sum = V(0);

    Vector<Dim, V> shares;
    shares.fill(V(0));
    BIELA_UNROLL
    for (int corner = 0; corner < (1 << Dim); ++corner) {
        const Site cell{at.x - (corner & 1), at.y - (corner >> 1 & 1), at.z - (corner >> 2)};
        if (cell.y < 0 || cell.z < 0) {
            continue;
        }
        if (level.is_finest) {
            sum = sum + load<V>(level.stiffness + lattice.offset(cell));
            continue;
        }
        const float* moments = level.stiffness + lattice.offset(cell, moment_count(Dim));
        BIELA_UNROLL
        for (int axis = 0; axis < Dim; ++axis) {
            const V share = share_across<Dim, V>(axis, corner, moments, lattice.pitch);
            shares[axis] = shares[axis] + share;
            sum = sum + share;
        }
    }
    if (level.is_finest) {
        const V bound = V(op.weight) * sum;
        store_keeping_low_bits(select(sum > V(0), V(1) / bound, V(0)), level.inverse_diagonal + lattice.offset(at));
        return;
    }
    const V stretch = V(static_cast<float>(op.weight * Dim * level.lame.lambda));
    const V shear = V(static_cast<float>(op.weight * 2 * level.lame.mu));
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        store(select(sum > V(0), V(1) / mul_add(stretch, shares[c], shear * sum), V(0)),
              level.inverse_diagonal + lattice.offset(at, Dim) + c * lattice.row_stride());
    }
}
