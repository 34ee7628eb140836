#pragma once

#include <array>
#include <vector>

#include "biela/geometry/polygon.hpp"

namespace biela::output::page {

/// Finds room for one label after another in a picture. Everything is in pixels.
class FreeSpace {
public:
    using Vec2 = geometry::Vec2;

    struct Spot {
        Vec2 centre{};
        Vec2 anchor{};  ///< The point that the label is about.
        bool needs_leader = false;
    };

    explicit FreeSpace(const Vec2& size) : size_(size) {}

    /// Labels keep off a line where they can, and more so off its ends.
    void add_line(const Vec2& from, const Vec2& to) { lines_.push_back({from, to}); }

    Spot take_along(const Vec2& from, const Vec2& to, const Vec2& size);
    Spot take_beside(const Vec2& point, const Vec2& size);

private:
    struct Offer {
        Spot spot;
        double cost = 0;
    };

    static void offer_around(const Vec2& anchor, const Vec2& size, double cost, std::vector<Offer>& offers);
    double crowding(const Spot& spot, const Vec2& size) const;
    Spot take_best(const std::vector<Offer>& offers, const Vec2& size);

    Vec2 size_;
    std::vector<std::array<Vec2, 2>> lines_;
    std::vector<geometry::Box2> taken_;
};

}  // namespace biela::output::page
