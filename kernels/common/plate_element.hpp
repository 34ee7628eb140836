#pragma once

#include "kernels/common/portable.hpp"

/// The nine-node Reissner–Mindlin quadrilateral with membrane action, for the host and for a GPU.
///
/// z points down. A node's unknowns are u, v, w, βx and βy, and a point at depth z moves by (u + z βx, v + z βy, w).
/// Node 3j + i lies at r = i − 1, s = j − 1. The sides are straight.
namespace biela::kernels::plate {

inline constexpr int nodes = 9;
inline constexpr int unknowns = 5;
/// nx, ny, nxy, mx, my, mxy, qx, qy.
inline constexpr int resultants = 8;
/// Resultants are given at r, s = ∓1/√3, r first, where they are most accurate.
inline constexpr int samples = 4;
inline constexpr double sample_place = 0.57735026918962576;

struct Element {
    /// A point is at origin + along_r r + along_s s + twist r s; the origin is not needed.
    double along_r[2];
    double along_s[2];
    double twist[2];
    double thickness;
    double offset;  ///< The depth of its centroid.
};

struct Material {
    double modulus;
    double poisson;
};

/// Ties a point of an element to the ground. A symmetric 2 × 2 matrix is stored as xx, xy, yy.
struct Spring {
    double r;
    double s;
    double in_plane[3];
    double vertical;
    double rotation[3];
};

/// Projects a node's unknowns on the motions that its supports leave free.
struct Freedom {
    double in_plane[3];
    double vertical;
    double rotation[3];
};

BIELA_INLINE void project(const Freedom& free, double (&values)[unknowns]) {
    const double u = values[0];
    const double turn = values[3];
    values[0] = free.in_plane[0] * u + free.in_plane[1] * values[1];
    values[1] = free.in_plane[1] * u + free.in_plane[2] * values[1];
    values[2] *= free.vertical;
    values[3] = free.rotation[0] * turn + free.rotation[1] * values[4];
    values[4] = free.rotation[1] * turn + free.rotation[2] * values[4];
}

/// The parabola that is 1 at t = index − 1, and 0 at the other two of −1, 0 and 1.
struct Parabola {
    double constant;
    double linear;
    double square;

    BIELA_INLINE explicit Parabola(int index)
        : constant(index == 1 ? 1 : 0), linear(0.5 * (index - 1)), square(index == 1 ? -1 : 0.5) {}

    BIELA_INLINE double at(double t) const { return constant + t * (linear + t * square); }
    BIELA_INLINE double slope(double t) const { return linear + 2 * t * square; }
    /// The straight line nearest to it.
    BIELA_INLINE double flattened(double t) const { return constant + t * linear + square / 3; }
    /// Its product with a + b t, as the parabola through that product's values at −1, 0 and 1.
    BIELA_INLINE double times(double a, double b, double t) const {
        return a * at(t) + b * t * (constant + square + t * linear);
    }
};

BIELA_INLINE double shape(int node, double r, double s) {
    return Parabola(node % 3).at(r) * Parabola(node / 3).at(s);
}

/// The map from r and s to x and y at one point.
struct Mapping {
    double r;
    double s;
    double area;  ///< The Jacobian's determinant.
    double grad_r[2];
    double grad_s[2];

    BIELA_INLINE Mapping(const Element& element, double at_r, double at_s) : r(at_r), s(at_s) {
        const double xr = element.along_r[0] + element.twist[0] * s;
        const double yr = element.along_r[1] + element.twist[1] * s;
        const double xs = element.along_s[0] + element.twist[0] * r;
        const double ys = element.along_s[1] + element.twist[1] * r;
        area = xr * ys - xs * yr;
        grad_r[0] = ys / area;
        grad_r[1] = -xs / area;
        grad_s[0] = -yr / area;
        grad_s[1] = xr / area;
    }
};

/// What one node's unknowns do to the strains at one point.
///
/// Against locking, the shear strain takes the rotations' components along r and s from the space in which the
/// gradient of w lies, as in the MITC elements: linear along their own direction, and quadratic across it.
struct Influence {
    double gradient[2];
    double shear[2][2];  ///< Of γx and γy, by βx and βy.

    BIELA_INLINE Influence(const Element& element, const Mapping& map, int node) {
        const Parabola in_r(node % 3);
        const Parabola in_s(node / 3);
        const double by_r = in_r.slope(map.r) * in_s.at(map.s);
        const double by_s = in_r.at(map.r) * in_s.slope(map.s);
        BIELA_UNROLL
        for (int k = 0; k < 2; ++k) {
            gradient[k] = by_r * map.grad_r[k] + by_s * map.grad_s[k];
            const double along_r = in_r.flattened(map.r) * in_s.times(element.along_r[k], element.twist[k], map.s);
            const double along_s = in_s.flattened(map.s) * in_r.times(element.along_s[k], element.twist[k], map.r);
            shear[0][k] = along_r * map.grad_r[0] + along_s * map.grad_s[0];
            shear[1][k] = along_r * map.grad_r[1] + along_s * map.grad_s[1];
        }
    }

    /// Strains are in the order of the resultants, and those of the membrane are at the centroid.
    BIELA_INLINE void add_strains(double offset, const double (&motion)[unknowns],
                                  double (&strains)[resultants]) const {
        const double u = motion[0] + offset * motion[3];
        const double v = motion[1] + offset * motion[4];
        strains[0] += gradient[0] * u;
        strains[1] += gradient[1] * v;
        strains[2] += gradient[1] * u + gradient[0] * v;
        strains[3] += gradient[0] * motion[3];
        strains[4] += gradient[1] * motion[4];
        strains[5] += gradient[1] * motion[3] + gradient[0] * motion[4];
        strains[6] += gradient[0] * motion[2] + shear[0][0] * motion[3] + shear[0][1] * motion[4];
        strains[7] += gradient[1] * motion[2] + shear[1][0] * motion[3] + shear[1][1] * motion[4];
    }

    /// The transpose of `add_strains`.
    BIELA_INLINE void add_forces(double offset, const double (&stress)[resultants], double weight,
                                 double (&forces)[unknowns]) const {
        const double along_x = gradient[0] * stress[0] + gradient[1] * stress[2];
        const double along_y = gradient[1] * stress[1] + gradient[0] * stress[2];
        forces[0] += weight * along_x;
        forces[1] += weight * along_y;
        forces[2] += weight * (gradient[0] * stress[6] + gradient[1] * stress[7]);
        forces[3] += weight * (offset * along_x + gradient[0] * stress[3] + gradient[1] * stress[5] +
                               shear[0][0] * stress[6] + shear[1][0] * stress[7]);
        forces[4] += weight * (offset * along_y + gradient[1] * stress[4] + gradient[0] * stress[5] +
                               shear[0][1] * stress[6] + shear[1][1] * stress[7]);
    }
};

/// Turns strains into resultants, in place.
BIELA_INLINE void apply_stiffness(const Material& material, double thickness, double (&values)[resultants]) {
    const double nu = material.poisson;
    const double stretching = material.modulus * thickness / (1 - nu * nu);
    BIELA_UNROLL
    for (int first = 0; first < 6; first += 3) {
        const double stiffness = first == 0 ? stretching : stretching * thickness * thickness / 12;
        const double along_x = values[first];
        values[first] = stiffness * (along_x + nu * values[first + 1]);
        values[first + 1] = stiffness * (values[first + 1] + nu * along_x);
        values[first + 2] *= stiffness * (1 - nu) / 2;
    }
    values[6] *= 5.0 / 6 * stretching * (1 - nu) / 2;
    values[7] *= 5.0 / 6 * stretching * (1 - nu) / 2;
}

/// Gauss's rule of three points.
BIELA_INLINE double gauss_place(int index) {
    return (index - 1) * 0.77459666924148338;
}

BIELA_INLINE double gauss_weight(int index) {
    return index == 1 ? 8.0 / 9 : 5.0 / 9;
}

/// Adds the forces on node `row` that hold the motion `motion` of node `column`: a product with one 5 × 5 block.
BIELA_INLINE void add_block_product(const Element& element, const Material& material, int row, int column,
                                    const double (&motion)[unknowns], double (&forces)[unknowns]) {
    for (int point = 0; point < 9; ++point) {
        const Mapping map(element, gauss_place(point % 3), gauss_place(point / 3));
        double values[resultants] = {};
        Influence(element, map, column).add_strains(element.offset, motion, values);
        apply_stiffness(material, element.thickness, values);
        Influence(element, map, row)
            .add_forces(element.offset, values, map.area * gauss_weight(point % 3) * gauss_weight(point / 3), forces);
    }
}

/// Adds `weight` times the spring's resistance to a motion of its point.
BIELA_INLINE void add_spring_forces(const Spring& spring, const double (&motion)[unknowns], double weight,
                                    double (&forces)[unknowns]) {
    forces[0] += weight * (spring.in_plane[0] * motion[0] + spring.in_plane[1] * motion[1]);
    forces[1] += weight * (spring.in_plane[1] * motion[0] + spring.in_plane[2] * motion[1]);
    forces[2] += weight * spring.vertical * motion[2];
    forces[3] += weight * (spring.rotation[0] * motion[3] + spring.rotation[1] * motion[4]);
    forces[4] += weight * (spring.rotation[1] * motion[3] + spring.rotation[2] * motion[4]);
}

}  // namespace biela::kernels::plate
