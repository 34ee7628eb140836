#include "drawing/strays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "geometry/segment.hpp"

namespace biela::drawing {
namespace {

using geometry::Segment;

/// Past this many, no search is made for the harmless ones.
constexpr std::size_t most_strays = 500;

Segment end_to_end(const Stray& stray) {
    return {{stray.path.front().x, stray.path.front().y}, {stray.path.back().x, stray.path.back().y}};
}

bool lies_along(const Stray& stray, const Loop& loop, double tolerance) {
    const auto is_on_loop = [&](const Point& point) {
        for (std::size_t i = 0; i < loop.polygon.size(); ++i) {
            const Segment side = geometry::edge(loop.polygon, i);
            if (geometry::overlap(side.bounds(), {{point.x, point.y}, {point.x, point.y}}, tolerance) &&
                side.distance({point.x, point.y}) <= tolerance) {
                return true;
            }
        }
        return false;
    };
    for (std::size_t i = 0; i + 1 < stray.path.size(); ++i) {
        if (!is_on_loop(stray.path[i]) || !is_on_loop(0.5 * (stray.path[i] + stray.path[i + 1]))) {
            return false;
        }
    }
    return is_on_loop(stray.path.back());
}

bool is_straight(const Stray& stray, double tolerance) {
    const Segment line = end_to_end(stray);
    return std::ranges::all_of(stray.path, [&](const Point& at) { return line.distance({at.x, at.y}) <= tolerance; });
}

bool nearly_meet(const Segment& a, const Segment& b) {
    return a.crossing(b) || std::min({a.distance(b.from), a.distance(b.to), b.distance(a.from), b.distance(a.to)}) <=
                                0.25 * std::min(a.length(), b.length());
}

/// Of straight lines, those that may be the sides of a loop whose corners fall short or overshoot.
std::vector<Stray> in_rings(std::vector<Stray> lines) {
    for (std::size_t before = 0; before != lines.size();) {
        before = lines.size();
        for (std::size_t i = lines.size(); i-- > 0;) {
            const auto meets = [&](const Stray& other) { return nearly_meet(end_to_end(lines[i]), end_to_end(other)); };
            // It meets itself too.
            if (std::ranges::count_if(lines, meets) < 3) {
                lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(i));
            }
        }
    }
    return lines;
}

/// Names the narrowest gap at an end of `broken`.
[[noreturn]] void refuse_gap(const Stray& broken, const std::vector<Stray>& strays) {
    struct End {
        Point at;
        const Source* source = nullptr;
    };
    const auto ends = [](const Stray& stray) {
        return std::array{End{stray.path.front(), &stray.first}, End{stray.path.back(), &stray.last}};
    };
    auto gap = ends(broken);
    for (const End& own : ends(broken)) {
        for (const Stray& stray : strays) {
            for (const End& other : ends(stray)) {
                const double width = norm(other.at - own.at);
                if (width > 0 && width < norm(gap[1].at - gap[0].at)) {
                    gap = {own, other};
                }
            }
        }
    }
    gap[0].source->refuse(fmt::format(
        "a loop is not closed: there is a gap of {:.4g} between {}, where {} ends, and {}, where {} ends; join them, "
        "or give the layer that holds only the shape",
        norm(gap[1].at - gap[0].at), coordinates(gap[0].at), gap[0].source->label(), coordinates(gap[1].at),
        gap[1].source->label()));
}

}  // namespace

void settle_strays(std::vector<Stray> strays, const std::vector<Loop>& loops, double tolerance,
                   std::vector<std::string>& warnings) {
    if (strays.size() > most_strays) {
        refuse_gap(strays.front(), strays);
    }
    std::erase_if(strays, [&](const Stray& stray) {
        return std::ranges::any_of(loops, [&](const Loop& loop) { return lies_along(stray, loop, tolerance); });
    });
    if (strays.empty()) {
        return;
    }
    const auto bent = std::ranges::find_if(strays, [&](const Stray& one) { return !is_straight(one, tolerance); });
    if (bent != strays.end()) {
        refuse_gap(*bent, strays);
    }
    if (const std::vector<Stray> sides = in_rings(strays); !sides.empty()) {
        refuse_gap(sides.front(), sides);
    }
    const Stray& first = strays.front();
    warnings.push_back(first.first.located(fmt::format(
        "{}, from {} to {}, is part of no loop and is left out{}", first.first.label(), coordinates(first.path.front()),
        coordinates(first.path.back()), strays.size() == 1 ? "" : fmt::format(", with {} more", strays.size() - 1))));
}

}  // namespace biela::drawing
