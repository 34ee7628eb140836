#include "continuum/locator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "continuum/patch.hpp"
#include "continuum/raster.hpp"

namespace biela::continuum {
namespace {

constexpr double half_cell = 0.5 + cell_tolerance;

double separation(const Vec3& a, const Vec3& b, int axes) {
    return std::hypot(a[0] - b[0], a[1] - b[1], axes == 3 ? a[2] - b[2] : 0);
}

}  // namespace

double Spot::share_of(int corner) const {
    double share = 1;
    for (int axis = 0; axis < 3; ++axis) {
        const double along = point[axis] - cell[axis];
        share *= (corner >> axis & 1) != 0 ? along : 1 - along;
    }
    return share;
}

std::optional<Spot> Locator::nearest(const Vec3& point, double reach, bool keeps_layer) const {
    const geometry::Grid& grid = structure_.grid;
    geometry::Index3 first{};
    geometry::Index3 counts{1, 1, 1};
    for (int axis = 0; axis < grid.dimension; ++axis) {
        const double span = axis < 2 ? reach : keeps_layer ? 0 : std::min(reach, half_cell);
        first[axis] = static_cast<int>(std::clamp<double>(std::ceil(point[axis] - span - 1), 0, grid.cells[axis]));
        counts[axis] =
            static_cast<int>(std::clamp<double>(std::floor(point[axis] + span + 1), 0, grid.cells[axis])) - first[axis];
    }
    std::optional<Spot> best;
    double least = reach + cell_tolerance;
    solver::for_indices(counts, [&](const geometry::Index3& step) {
        Spot spot{.cell = {first[0] + step[0], first[1] + step[1], first[2] + step[2]}};
        for (int axis = 0; axis < grid.dimension; ++axis) {
            spot.point[axis] = std::clamp<double>(point[axis], spot.cell[axis], spot.cell[axis] + 1);
        }
        if (const double gap = separation(spot.point, point, grid.dimension);
            gap < least && structure_.has_cell(spot.cell)) {
            least = gap;
            best = spot;
        }
    });
    return best;
}

std::vector<Spot> Locator::find_within(const Vec3& point, bool runs_through, double reach) const {
    std::vector<Spot> spots;
    for (int layer = 0; layer < (runs_through ? structure_.grid.cells[2] : 1); ++layer) {
        if (const auto spot =
                nearest({point[0], point[1], runs_through ? layer + 0.5 : point[2]}, reach, runs_through)) {
            spots.push_back(*spot);
        }
    }
    // Where the thickness steps, only the layers that come nearest count.
    double least = reach;
    for (const Spot& spot : spots) {
        least = std::min(least, separation(spot.point, point, 2));
    }
    std::erase_if(spots, [&](const Spot& spot) { return separation(spot.point, point, 2) > least + cell_tolerance; });
    return spots;
}

bool Locator::is_drawn_as_body(const Vec3& point, bool runs_through) const {
    const Vec3 at = to_metres(structure_.grid, point);
    const double slack = 0.05 * structure_.grid.size;
    return geometry::distance(model_.shape, {at[0], at[1]}) <= slack &&
           std::none_of(model_.regions.begin(), model_.regions.end(), [&](const Region& region) {
               return region.state == Region::State::empty && !(runs_through && region.place.has_z) &&
                      covers(region.place, at, -slack);
           });
}

std::vector<Spot> Locator::find(const Vec3& point, bool runs_through) const {
    // The steps of a sloping face, and the tip of a sharp corner, can lie more than half a cell from the drawing.
    constexpr double stepped_reach = 2;
    auto spots = find_within(point, runs_through, half_cell);
    return spots.empty() && is_drawn_as_body(point, runs_through) ? find_within(point, runs_through, stepped_reach)
                                                                  : spots;
}

std::string Locator::describe(const Vec3& point, bool runs_through) const {
    const Vec3 at = to_metres(structure_.grid, point);
    return show(std::span(at.data(), runs_through ? 2 : structure_.grid.dimension), model_.units.length);
}

std::string Locator::describe_miss(const Vec3& point, bool runs_through) const {
    const Vec3 at = to_metres(structure_.grid, point);
    const std::string where = describe(point, runs_through);
    const double tolerance = cell_tolerance * structure_.grid.size;
    if (const double gap = geometry::distance(model_.shape, {at[0], at[1]}); gap > tolerance) {
        const bool is_in_opening = geometry::distance({model_.shape.outline, {}}, {at[0], at[1]}) <= tolerance;
        return fmt::format("{} lies {} {}", where, show(gap, model_.units.length),
                           is_in_opening ? "inside an opening" : "outside the outline");
    }
    if (!is_drawn_as_body(point, runs_through)) {
        return where + " lies in a void region";
    }
    const bool misses_in_z = structure_.grid.dimension == 3 && !runs_through && !find(point, true).empty();
    return where + (misses_in_z ? " lies beyond the thickness" : " lies in a part that is too thin for these cells");
}

}  // namespace biela::continuum
