#include "geometry/domain.hpp"

#include <algorithm>
#include <limits>

namespace biela::geometry {
namespace {

std::vector<Line> sides_of(const Polygon& polygon) {
    std::vector<Line> sides;
    for (std::size_t n = 0; n < polygon.size(); ++n) {
        const Vec2& next = polygon[(n + 1) % polygon.size()];
        sides.push_back({{polygon[n][0], polygon[n][1]}, {next[0], next[1]}});
    }
    std::erase_if(sides, [](const Line& side) { return side.length() == 0; });
    return sides;
}

/// Joins faces that continue each other, and drops the second of two that coincide.
std::vector<Line> joined(const std::vector<Line>& pieces, double resolution) {
    const auto same = [&](const Point& a, const Point& b) { return norm(a - b) <= resolution; };
    std::vector<Line> faces;
    for (const Line& piece : pieces) {
        const auto twin = [&](const Line& face) { return same(face.from, piece.from) && same(face.to, piece.to); };
        if (std::none_of(faces.begin(), faces.end(), twin)) {
            faces.push_back(piece);
        }
    }
    for (std::size_t n = 0; n < faces.size();) {
        const auto next = std::find_if(faces.begin(), faces.end(), [&](const Line& face) {
            return same(faces[n].to, face.from) && norm(face.direction() - faces[n].direction()) < 1e-9;
        });
        if (next == faces.end()) {
            ++n;
            continue;
        }
        faces[n].to = next->to;
        n -= next < faces.begin() + static_cast<std::ptrdiff_t>(n) ? 1 : 0;
        faces.erase(next);
    }
    return faces;
}

}  // namespace

bool encloses(const std::vector<Line>& sides, const Point& point) {
    bool inside = false;
    for (const auto& [a, b] : sides) {
        if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)) {
            inside = !inside;
        }
    }
    return inside;
}

std::vector<double> cuts_along(const Line& line, const std::vector<Line>& others) {
    std::vector<double> cuts{0, 1};
    for (const Line& other : others) {
        if (const auto fraction = meeting(line, other)) {
            cuts.push_back(std::clamp(*fraction, 0.0, 1.0));
        }
    }
    std::sort(cuts.begin(), cuts.end());
    return cuts;
}

std::optional<double> meeting(const Line& line, const Line& other) {
    constexpr double slack = 1e-9;
    const Point along = line.to - line.from;
    const Point across = other.to - other.from;
    const double area = cross(along, across);
    if (area * area <= 1e-24 * dot(along, along) * dot(across, across)) {
        return std::nullopt;
    }
    const double here = cross(other.from - line.from, across) / area;
    const double there = cross(other.from - line.from, along) / area;
    if (std::min(here, there) < -slack || std::max(here, there) > 1 + slack) {
        return std::nullopt;
    }
    return here;
}

Domain::Domain(const Shape& shape, const std::vector<Polygon>& annexes) {
    const Box2 box = bounds(shape.outline);
    resolution_ = 1e-8 * std::hypot(box.high[0] - box.low[0], box.high[1] - box.low[1]);

    std::vector<Line> sides = sides_of(shape.outline);
    const std::vector<Line> outline = sides;
    const auto rings_of = [&](const std::vector<Polygon>& polygons) {
        std::vector<std::vector<Line>> rings;
        for (const Polygon& polygon : polygons) {
            const std::vector<Line>& ring = rings.emplace_back(sides_of(polygon));
            sides.insert(sides.end(), ring.begin(), ring.end());
        }
        return rings;
    };
    const auto holes = rings_of(shape.openings);
    const auto extras = rings_of(annexes);
    const auto is_concrete = [&](const Point& point) {
        const auto has = [&](const std::vector<Line>& ring) { return encloses(ring, point); };
        return (has(outline) && std::none_of(holes.begin(), holes.end(), has)) ||
               std::any_of(extras.begin(), extras.end(), has);
    };

    std::vector<Line> pieces;
    for (const Line& side : sides) {
        const std::vector<double> cuts = cuts_along(side, sides);
        const Point aside = 10 * resolution_ * left_of(side.direction());
        for (std::size_t n = 1; n < cuts.size(); ++n) {
            const Line piece{side.at(cuts[n - 1]), side.at(cuts[n])};
            const bool on_left = is_concrete(piece.at(0.5) + aside);
            if (piece.length() > resolution_ && on_left != is_concrete(piece.at(0.5) - aside)) {
                pieces.push_back(on_left ? piece : Line{piece.to, piece.from});
            }
        }
    }
    faces_ = joined(pieces, 2 * resolution_);
    // Ends that differ by rounding would let a ray slip between two faces.
    for (std::size_t n = 0; n < 2 * faces_.size(); ++n) {
        const auto end = [&](std::size_t k) -> Point& { return k % 2 == 0 ? faces_[k / 2].from : faces_[k / 2].to; };
        for (std::size_t earlier = 0; earlier < n; ++earlier) {
            if (earlier / 2 != n / 2 && norm(end(n) - end(earlier)) <= 2 * resolution_) {
                end(n) = end(earlier);
                break;
            }
        }
    }
    for (const Line& arriving : faces_) {
        for (const Line& leaving : faces_) {
            if (norm(arriving.to - leaving.from) <= 2 * resolution_ &&
                cross(arriving.direction(), leaving.direction()) < 0) {
                notches_.push_back({arriving.to, -arriving.direction(), leaving.direction()});
            }
        }
    }
}

const Line& Domain::nearest_face(const Point& point) const {
    const Line* nearest = &faces_.front();
    double least = std::numeric_limits<double>::infinity();
    for (const Line& face : faces_) {
        const Point gap = point - face.nearest(point);
        if (dot(gap, gap) < least) {
            least = dot(gap, gap);
            nearest = &face;
        }
    }
    return *nearest;
}

double Domain::clearance(const Point& point) const {
    const double distance = nearest_face(point).distance(point);
    return distance <= resolution_ ? 0 : encloses(faces_, point) ? distance : -distance;
}

double Domain::clearance(const Line& line) const {
    double least = std::min(clearance(line.from), clearance(line.to));
    for (const Notch& notch : notches_) {
        least = std::min(least, line.distance(notch.at));
    }
    return least;
}

bool Domain::holds(const Line& line, double tolerance) const {
    const std::vector<double> cuts = cuts_along(line, faces_);
    for (std::size_t n = 1; n < cuts.size(); ++n) {
        const Point middle = line.at((cuts[n - 1] + cuts[n]) / 2);
        if (!encloses(faces_, middle) && clearance(middle) < -tolerance) {
            return false;
        }
    }
    return true;
}

}  // namespace biela::geometry
