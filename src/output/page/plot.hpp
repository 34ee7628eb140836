#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "biela/core/units.hpp"
#include "biela/geometry/polygon.hpp"
#include "output/page/free_space.hpp"
#include "output/page/page.hpp"
#include "output/page/raster.hpp"

namespace biela::output::page {

using geometry::Box2;
using geometry::Vec2;

struct Axis {
    enum class Ticks { any, whole, powers_of_ten };

    std::string name;
    Unit unit;        ///< Values are given in SI and labelled in this.
    double low = 0;   ///< With `powers_of_ten`, every value is a logarithm.
    double high = 1;  ///< Below `low`, the axis runs backward.
    Ticks ticks = Ticks::any;
};

struct Pen {
    std::string colour = "#1d2530";
    double width = 1.3;
    std::string fill = "none";
    bool dashed = false;
};

/// An SVG picture with two axes, y upward. Points are in the axes' values; sizes and offsets are in pixels.
class Plot {
public:
    Plot(Axis x, Axis y, const Vec2& size);

    /// One scale on both axes, as large as `room` allows, with `border` free on every side.
    static Plot to_scale(Axis x, Axis y, const Vec2& room, double border);

    void grid_lines();
    void line(const std::vector<Vec2>& points, const Pen& pen);
    void polygon(const std::vector<Vec2>& points, const Pen& pen);
    void box(const Box2& corners, const Pen& pen);
    void image(const Raster& raster, const Box2& corners);
    void dot(const Vec2& at, const Pen& pen);

    /// Whitens all that is drawn so far outside the polygon.
    void blank_outside(const std::vector<Vec2>& points);

    /// A polygon of fixed size, given by its corners' offsets from `at`.
    void symbol(const Vec2& at, const std::vector<Vec2>& offsets, const Pen& pen);

    /// From the offset `tail` to the offset `tip`.
    void arrow(const Vec2& at, const Vec2& tail, const Vec2& tip, const std::string& colour);

    /// Centred on the offset, or moved further up or down until it covers no earlier label.
    void label(const Vec2& at, const Vec2& offset, std::string_view text, const std::string& colour);

    /// Keeps later tags off the line between two offsets, where they can go elsewhere.
    void reserve(const Vec2& from, const Vec2& to, const Vec2& from_offset = {}, const Vec2& to_offset = {});

    /// A boxed text on the reserved line from `from` to `to`, or where there is no room, beside it on a leader.
    /// The text has the pen's colour, or is white if the box is filled with that.
    void tag_line(const Vec2& from, const Vec2& to, std::string_view text, const Pen& pen);

    /// A boxed text beside the offset from `at`, wherever there is most room.
    void tag_point(const Vec2& at, const Vec2& offset, std::string_view text, const Pen& pen);

    /// Pixels for a distance along x.
    double pixels(double distance) const { return distance / (x_.high - x_.low) * size_[0]; }

    Html svg() const;

private:
    Vec2 pixel(const Vec2& at, const Vec2& offset = {}) const;
    void path(const std::vector<Vec2>& points, bool is_closed, const Pen& pen);
    void tag(const FreeSpace::Spot& spot, std::string_view text, const Pen& pen);

    Axis x_;
    Axis y_;
    Vec2 size_;
    std::string shapes_;
    std::string labels_;
    std::vector<Box2> label_boxes_;
    FreeSpace free_space_{size_};
    std::string tags_;
};

/// The first of 1, 2, 5, 10, 20 and so on, in any decade, that reaches `least`.
double round_step(double least);

struct Curve {
    std::string name;
    std::vector<Vec2> points;
    Pen pen;
};

/// Curves over a key to their names, with a faint upright at each of `marks`. A curve with no name is not in the key.
/// The axes are fitted to the points. y runs downward if it is given backward, and holds zero if `from_zero`.
Html curve_chart(Axis x, Axis y, const Vec2& size, const std::vector<Curve>& curves, const std::vector<double>& marks,
                 bool from_zero);

/// Equal bands of colour, side by side over the axis.
Html band_bar(const std::vector<Colour>& bands, const Axis& axis);

/// One curve. `limit`, if above zero, is drawn as a dashed level.
Html line_chart(Axis x, Axis y, std::vector<Vec2> points, double limit = 0);

/// A bar of the scale's colours over its values, with a word at each end.
Html colour_bar(const ColourScale& scale, const std::string& name, const Unit& unit, std::string_view low_end,
                std::string_view high_end);

/// A picture without axes, as large as `room` allows.
Html picture(const Raster& raster, const Vec2& room);

}  // namespace biela::output::page
