// The elasticity of one square or cube of unit edge. Included once for each kind of number, inside its namespace.
//
// Sums and differences along each axis (the Walsh–Hadamard transform) turn a component's corner values into the
// coefficients of 1, ξ, η, ξη, ... for ξ, η, ζ in [−1, 1]. Corners and these modes are both numbered by bits:
// 1 for x, 2 for y and 4 for z. In modes, the 24 × 24 matrix has 45 entries that are not zero.

template <int Dim, class V>
using Modes = std::array<std::array<V, (1 << Dim)>, Dim>;

/// The transform is left unscaled both ways, and the elastic constants carry this factor.
template <int Dim>
inline constexpr double mode_scale = Dim == 3 ? 1.0 / 16 : 1.0 / 4;

template <std::size_t Corners, class V>
BIELA_INLINE void to_modes_along(int bit, std::array<V, Corners>& values) {
    BIELA_UNROLL
    for (int low = 0; low < static_cast<int>(Corners); ++low) {
        if ((low & bit) == 0) {
            const V sum = values[low | bit] + values[low];
            values[low | bit] = values[low | bit] - values[low];
            values[low] = sum;
        }
    }
}

template <std::size_t Corners, class V>
BIELA_INLINE void to_corners_along(int bit, std::array<V, Corners>& values) {
    BIELA_UNROLL
    for (int low = 0; low < static_cast<int>(Corners); ++low) {
        if ((low & bit) == 0) {
            const V difference = values[low] - values[low | bit];
            values[low | bit] = values[low] + values[low | bit];
            values[low] = difference;
        }
    }
}

template <int Dim, class V>
using Vector = std::array<V, Dim>;

/// The modes of the cell whose low corner's first component is at `corner`.
template <int Dim, class V, class T>
BIELA_INLINE Modes<Dim, V> load_modes(const Lattice& lattice, const T* corner) {
    Modes<Dim, V> modes;
    BIELA_UNROLL
    for (int c = 0; c < Dim; ++c) {
        BIELA_UNROLL
        for (int n = 0; n < (1 << Dim); ++n) {
            modes[c][n] = load<V>(corner + c * lattice.row_stride() + (n & 1) + (n >> 1 & 1) * lattice.row_stride(Dim) +
                                  (n >> 2) * lattice.plane_stride(Dim));
        }
        BIELA_UNROLL
        for (int axis = 0; axis < Dim; ++axis) {
            to_modes_along(1 << axis, modes[c]);
        }
    }
    return modes;
}

/// The distinct entries of the matrix in modes, for a unit modulus.
template <class V>
struct ModalStiffness {
    V lambda, mu, twice_mu;
    V bending, bending_coupling, twist, hourglass;
};

template <int Dim, class V>
BIELA_INLINE ModalStiffness<V> modal_stiffness(const Lame& lame) {
    const double lambda = lame.lambda * mode_scale<Dim>;
    const double mu = lame.mu * mode_scale<Dim>;
    return {V(lambda), V(mu), V(2 * mu), V((lambda + 3 * mu) / 3), V(lambda / 3), V(mu / 3), V((lambda + 4 * mu) / 9)};
}

/// Mirroring the cell mixes no modes of different symmetry, so the matrix falls into blocks of one mode a component.
/// Component c has this mode in a block.
BIELA_INLINE constexpr int mode_in_block(int block, int c) {
    return block ^ 1 << c;
}

/// One block of the matrix of unit modulus, times `u`.
template <int Dim, class V>
BIELA_INLINE Vector<Dim, V> block_forces(int block, const Vector<Dim, V>& u, const ModalStiffness<V>& k) {
    Vector<Dim, V> force;
    if (block == 0 || block == 7) {  // Stretching, or twisting.
        const V common = (block == 0 ? k.lambda : k.twist) * (Dim == 3 ? u[0] + u[1] + u[Dim - 1] : u[0] + u[1]);
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            force[c] = mul_add(block == 0 ? k.twice_mu : k.twist, u[c], common);
        }
    } else if constexpr (Dim == 2) {
        force[0] = block == 1 ? V(0) : block == 2 ? k.bending * u[0] : k.mu * (u[0] + u[1]);
        force[1] = block == 2 ? V(0) : block == 1 ? k.bending * u[1] : force[0];
    } else {
        const bool bends = (block & (block - 1)) == 0;
        const int odd_one = (bends ? block : 7 ^ block) / 2;
        const int a = (odd_one + 1) % 3;
        const int b = (odd_one + 2) % 3;
        force[odd_one] = bends ? V(0) : k.hourglass * u[odd_one];
        force[a] = bends ? mul_add(k.bending, u[a], k.bending_coupling * u[b]) : k.mu * (u[a] + u[b]);
        force[b] = bends ? mul_add(k.bending, u[b], k.bending_coupling * u[a]) : force[a];
    }
    return force;
}

/// The modal forces of a cell of one modulus. Mode 0, the translation, has none.
template <int Dim, class V>
BIELA_INLINE Modes<Dim, V> uniform_forces(const Modes<Dim, V>& u, V modulus, const ModalStiffness<V>& k) {
    Modes<Dim, V> force;
    BIELA_UNROLL
    for (int block = 0; block < (1 << Dim); ++block) {
        Vector<Dim, V> values;
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            values[c] = u[c][mode_in_block(block, c)];
        }
        values = block_forces<Dim>(block, values, k);
        BIELA_UNROLL
        for (int c = 0; c < Dim; ++c) {
            force[c][mode_in_block(block, c)] = mode_in_block(block, c) == 0 ? V(0) : modulus * values[c];
        }
    }
    return force;
}

/// Moments are named by their powers of ξ, η and ζ as digits in base 3.
BIELA_INLINE constexpr int powers_of_mode(int mode) {
    return (mode & 1) + 3 * (mode >> 1 & 1) + 9 * (mode >> 2);
}

template <int Dim>
inline constexpr int power_count = Dim == 3 ? 27 : 9;

template <int Dim>
BIELA_INLINE constexpr bool is_stored_moment(int powers) {
    return powers % 3 + powers / 3 % 3 + powers / 9 <= 2 * (Dim - 1);
}

/// The component that holds a stored moment: its name, less the names below it that are not stored.
template <int Dim>
BIELA_INLINE constexpr int moment_slot(int powers) {
    return Dim == 3 ? powers - (powers > 17 ? 1 : 0) - (powers > 23 ? 1 : 0) : powers - (powers > 5 ? 1 : 0);
}

/// Adds the work that the stress σ_ab, a polynomial with these coefficients, does on each mode.
template <int Dim, class V>
BIELA_INLINE void add_stress_work(int a, int b, const std::array<V, (1 << Dim)>& stress, const float* moments,
                                  Offset pitch, Modes<Dim, V>& force) {
    constexpr int terms = (1 << Dim) - 1;
    const int both = 1 << a | 1 << b;
    BIELA_UNROLL
    for (int m = 0; m < terms; ++m) {
        if ((m & both) == both) {
            continue;
        }
        V work = stress[0] * load<V>(moments + pitch * moment_slot<Dim>(powers_of_mode(m)));
        BIELA_UNROLL
        for (int n = 1; n < terms; ++n) {
            if (a == b || (n & both) != both) {
                const int slot = moment_slot<Dim>(powers_of_mode(m) + powers_of_mode(n));
                work = mul_add(stress[n], load<V>(moments + pitch * slot), work);
            }
        }
        if ((m & 1 << b) == 0) {
            force[a][m | 1 << b] = force[a][m | 1 << b] + work;
        }
        if (a != b && (m & 1 << a) == 0) {
            force[b][m | 1 << a] = force[b][m | 1 << a] + work;
        }
    }
}

/// The modal forces of a cell whose modulus varies inside it, exactly, from the modulus's moments.
template <int Dim, class V>
BIELA_INLINE Modes<Dim, V> graded_forces(const Modes<Dim, V>& u, const float* moments, Offset pitch,
                                         const ModalStiffness<V>& k) {
    constexpr int terms = (1 << Dim) - 1;
    const V nothing = V(-0.0F);  // The compiler may drop a sum with −0, though not one with +0.
    Modes<Dim, V> force;
    std::array<V, (1 << Dim)> pressure;
    BIELA_UNROLL
    for (int n = 0; n <= terms; ++n) {
        pressure[n] = nothing;
        BIELA_UNROLL
        for (int a = 0; a < Dim; ++a) {
            force[a][n] = nothing;
            if ((n & 1 << a) == 0) {
                pressure[n] = pressure[n] + u[a][n | 1 << a];
            }
        }
        pressure[n] = pressure[n] * k.lambda;
    }
    BIELA_UNROLL
    for (int pair = 0; pair < Dim * Dim; ++pair) {
        const int a = pair / Dim;
        const int b = pair % Dim;
        if (b > a) {
            continue;
        }
        std::array<V, (1 << Dim)> stress = pressure;
        BIELA_UNROLL
        for (int n = 0; n < terms; ++n) {
            const V along_b = (n & 1 << b) == 0 ? u[a][n | 1 << b] : nothing;
            const V along_a = (n & 1 << a) == 0 ? u[b][n | 1 << a] : nothing;
            if (a != b) {
                stress[n] = k.mu * (along_a + along_b);
            } else if ((n & 1 << a) == 0) {
                stress[n] = mul_add(k.twice_mu, along_a, pressure[n]);
            }
        }
        add_stress_work<Dim>(a, b, stress, moments, pitch, force);
    }
    return force;
}

/// The modal forces of a level's cell.
template <int Dim, bool Finest, class V>
BIELA_INLINE Modes<Dim, V> cell_forces(const Level& level, const Site& at, const Modes<Dim, V>& u,
                                       const ModalStiffness<V>& k) {
    if constexpr (Finest) {
        return uniform_forces<Dim>(u, load<V>(level.stiffness + level.lattice.offset(at)), k);
    } else {
        const float* moments = level.stiffness + level.lattice.offset(at, moment_count(Dim));
        return graded_forces<Dim>(u, moments, level.lattice.pitch, k);
    }
}
