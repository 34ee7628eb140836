// The stress at the centre of one cell, and its principal values. Included once for each kind of number.

template <int Dim, class V>
using Tensor = std::array<std::array<V, Dim>, Dim>;

template <int Dim, class V>
BIELA_INLINE Tensor<Dim, V> centre_stress(const Modes<Dim, V>& u, V modulus, const Lame& lame) {
    // The forces on the linear modes are the mean stress, but for the transform's scale.
    const auto force = uniform_forces<Dim>(u, modulus * V(1 << (Dim - 1)), modal_stiffness<Dim, V>(lame));
    Tensor<Dim, V> stress;
    BIELA_UNROLL
    for (int n = 0; n < Dim * Dim; ++n) {
        stress[n / Dim][n % Dim] = force[n / Dim][1 << n % Dim];
    }
    return stress;
}

/// One of Jacobi's rotations: it clears tensor[p][q], and turns the rows of `axes` with it.
template <int Dim, class V>
BIELA_INLINE void rotate_away(int p, int q, Tensor<Dim, V>& tensor, Tensor<Dim, V>& axes) {
    const V shear = tensor[p][q];
    const V half_gap = V(0.5) * (tensor[q][q] - tensor[p][p]);
    const V reach = abs_of(half_gap) + sqrt_of(mul_add(half_gap, half_gap, shear * shear));
    const V tangent = select(reach > V(1e-140), select(half_gap < V(0), V(0) - shear, shear) / reach, V(0));
    const V cosine = V(1) / sqrt_of(mul_add(tangent, tangent, V(1)));
    const V sine = tangent * cosine;
    tensor[p][p] = tensor[p][p] - tangent * shear;
    tensor[q][q] = tensor[q][q] + tangent * shear;
    tensor[p][q] = tensor[q][p] = V(0);
    BIELA_UNROLL
    for (int r = 0; r < Dim; ++r) {
        if (r != p && r != q) {
            const V with_p = tensor[r][p];
            tensor[r][p] = tensor[p][r] = cosine * with_p - sine * tensor[r][q];
            tensor[r][q] = tensor[q][r] = sine * with_p + cosine * tensor[r][q];
        }
        const V along_p = axes[p][r];
        axes[p][r] = cosine * along_p - sine * axes[q][r];
        axes[q][r] = sine * along_p + cosine * axes[q][r];
    }
}

/// Leaves the principal values on the diagonal, in descending order, and returns their directions as rows.
template <int Dim, class V>
BIELA_INLINE Tensor<Dim, V> diagonalise(Tensor<Dim, V>& tensor) {
    constexpr int pairs = Dim == 3 ? 3 : 1;
    constexpr int sweeps = Dim == 3 ? 4 : 1;  // Convergence is quadratic: four leave less than a float can show.
    Tensor<Dim, V> axes;
    BIELA_UNROLL
    for (int n = 0; n < Dim * Dim; ++n) {
        axes[n / Dim][n % Dim] = V(n / Dim == n % Dim ? 1 : 0);
    }
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        BIELA_UNROLL
        for (int pair = 0; pair < pairs; ++pair) {
            rotate_away<Dim>(pair / 2, pair == 0 ? 1 : 2, tensor, axes);
        }
    }
    BIELA_UNROLL
    for (int pair = 0; pair < pairs; ++pair) {
        const int p = pair / 2;
        const int q = pair == 0 ? 1 : 2;
        const auto swaps = tensor[p][p] < tensor[q][q];
        const V larger = max_of(tensor[p][p], tensor[q][q]);
        tensor[q][q] = min_of(tensor[p][p], tensor[q][q]);
        tensor[p][p] = larger;
        BIELA_UNROLL
        for (int r = 0; r < Dim; ++r) {
            const V along_p = axes[p][r];
            axes[p][r] = select(swaps, axes[q][r], along_p);
            axes[q][r] = select(swaps, along_p, axes[q][r]);
        }
    }
    return axes;
}

/// Of a tensor in the order xx, yy, zz, xy, yz, xz.
template <class V>
BIELA_INLINE V von_mises_of(const std::array<V, 6>& stress) {
    V sum = V(0);
    BIELA_UNROLL
    for (int a = 0; a < 3; ++a) {
        const V gap = stress[a] - stress[(a + 1) % 3];
        sum = sum + V(0.5) * gap * gap + V(3) * stress[3 + a] * stress[3 + a];
    }
    return sqrt_of(sum);
}

template <int Dim, class V>
BIELA_INLINE std::array<V, 6> components_of(const Tensor<Dim, V>& stress) {
    if constexpr (Dim == 3) {
        return {stress[0][0], stress[1][1], stress[2][2], stress[0][1], stress[1][2], stress[0][2]};
    } else {
        return {stress[0][0], stress[1][1], V(0), stress[0][1], V(0), V(0)};
    }
}

template <int Dim, class V>
BIELA_INLINE void evaluate(const RecoverStress& op, const Lattice& lattice, const Site& at, Totals<V>& /*totals*/) {
    const int count = lattice.cells[0] - at.x;
    if (count <= 0 || at.y >= lattice.cells[1] || (Dim == 3 && at.z >= lattice.cells[2])) {
        return;
    }
    const Offset cell = (Offset{at.z} * lattice.cells[1] + at.y) * lattice.cells[0] + at.x;
    const V weight = abs_of(load<V>(op.weight + lattice.offset(at)));
    const auto is_body = weight > V(0);
    const V modulus = select(is_body, V(op.scale) * load<V>(op.modulus + lattice.offset(at)) / weight, V(0));
    auto stress =
        centre_stress<Dim>(load_modes<Dim, V>(lattice, op.displacement + lattice.offset(at, Dim)), modulus, op.lame);

    const std::array<V, 6> components = components_of<Dim>(stress);
    BIELA_UNROLL
    for (int n = 0; n < 6; ++n) {
        store_spaced(components[n], op.stress + 6 * cell + n, 6, count);
    }
    store_spaced(von_mises_of(components), op.von_mises + cell, 1, count);

    const auto axes = diagonalise<Dim>(stress);
    BIELA_UNROLL
    for (int n = 0; n < Dim; ++n) {
        store_spaced(stress[n][n], op.principal_stress + 3 * cell + n, 3, count);
        store_spaced(select(is_body, axes[0][n], V(0)), op.major_direction + 3 * cell + n, 3, count);
        store_spaced(select(is_body, axes[Dim - 1][n], V(0)), op.minor_direction + 3 * cell + n, 3, count);
    }
    const V most = stress[0][0];
    const V least = stress[Dim - 1][Dim - 1];
    store_spaced(select(most + least < V(0), least, most), op.tension_compression + cell, 1, count);
}
