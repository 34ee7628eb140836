#include "output/page/free_space.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace biela::output::page {
namespace {

using geometry::Box2;
using geometry::Vec2;

// What each fault of a spot costs, as pixels of distance from the point that the label is about.
constexpr double covers_label = 1000;
constexpr double covers_line_end = 70;
constexpr double covers_line = 55;
constexpr double leaves_its_line = 30;

Box2 box_around(const Vec2& centre, const Vec2& size, double margin) {
    const Vec2 half{size[0] / 2 + margin, size[1] / 2 + margin};
    return {{centre[0] - half[0], centre[1] - half[1]}, {centre[0] + half[0], centre[1] + half[1]}};
}

bool boxes_meet(const Box2& a, const Box2& b) {
    return a.low[0] < b.high[0] && b.low[0] < a.high[0] && a.low[1] < b.high[1] && b.low[1] < a.high[1];
}

bool line_meets(const Vec2& from, const Vec2& to, const Box2& box) {
    const Box2 span{{std::min(from[0], to[0]), std::min(from[1], to[1])},
                    {std::max(from[0], to[0]), std::max(from[1], to[1])}};
    const Vec2 normal{from[1] - to[1], to[0] - from[0]};
    double offset = 0;
    double reach = 0;
    for (const int axis : {0, 1}) {
        offset += normal[axis] * (box.low[axis] + box.high[axis] - 2 * from[axis]);
        reach += std::abs(normal[axis]) * (box.high[axis] - box.low[axis]);
    }
    return boxes_meet(span, box) && std::abs(offset) <= reach;
}

}  // namespace

FreeSpace::Spot FreeSpace::take_along(const Vec2& from, const Vec2& to, const Vec2& size) {
    std::vector<Offer> offers;
    for (const double share : {0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82}) {
        const Vec2 point{from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])};
        const double off_centre = 30 * std::abs(share - 0.5);
        // Its own line is no fault.
        offers.push_back({{point, point}, off_centre - covers_line});
        if (std::abs(share - 0.5) < 0.2) {
            const std::size_t first = offers.size();
            offer_around(point, size, off_centre + leaves_its_line, offers);
            std::for_each(offers.begin() + first, offers.end(), [](Offer& offer) { offer.spot.needs_leader = true; });
        }
    }
    return take_best(offers, size);
}

FreeSpace::Spot FreeSpace::take_beside(const Vec2& point, const Vec2& size) {
    std::vector<Offer> offers;
    offer_around(point, size, 0, offers);
    return take_best(offers, size);
}

void FreeSpace::offer_around(const Vec2& anchor, const Vec2& size, double cost, std::vector<Offer>& offers) {
    constexpr int directions = 16;
    for (const double gap : {7.0, 18.0, 32.0, 50.0, 75.0}) {
        for (int i = 0; i < directions; ++i) {
            const double x = std::cos(2 * std::numbers::pi * i / directions);
            const double y = -std::sin(2 * std::numbers::pi * i / directions);
            const double to_edge = std::max(std::abs(x), std::abs(y));
            const Vec2 centre{anchor[0] + x * (gap + size[0] / 2 / to_edge),
                              anchor[1] + y * (gap + size[1] / 2 / to_edge)};
            offers.push_back({{centre, anchor, gap > 10}, cost + gap});
        }
    }
}

double FreeSpace::crowding(const Spot& spot, const Vec2& size) const {
    const Box2 box = box_around(spot.centre, size, 1);
    const Box2 wider = box_around(spot.centre, size, 4);
    const bool is_cut_off = box.low[0] < 0 || box.low[1] < -6 || box.high[0] > size_[0] + 14 || box.high[1] > size_[1];
    double cost = is_cut_off ? covers_label : 0;
    for (const Box2& other : taken_) {
        cost += boxes_meet(box, other) ? covers_label : 0;
        cost += spot.needs_leader && line_meets(spot.anchor, spot.centre, other) ? covers_line_end : 0;
    }
    bool hides_an_end = false;
    for (const auto& [from, to] : lines_) {
        cost += line_meets(from, to, box) ? covers_line : 0;
        hides_an_end = hides_an_end || boxes_meet({from, from}, wider) || boxes_meet({to, to}, wider);
    }
    return cost + (hides_an_end ? covers_line_end : 0);
}

FreeSpace::Spot FreeSpace::take_best(const std::vector<Offer>& offers, const Vec2& size) {
    Offer best{offers.front().spot, std::numeric_limits<double>::infinity()};
    for (const Offer& offer : offers) {
        if (offer.cost >= best.cost) {
            continue;
        }
        if (const double cost = offer.cost + crowding(offer.spot, size); cost < best.cost) {
            best = {offer.spot, cost};
        }
    }
    taken_.push_back(box_around(best.spot.centre, size, 1));
    if (best.spot.needs_leader) {
        add_line(best.spot.anchor, best.spot.centre);
    }
    return best.spot;
}

}  // namespace biela::output::page
