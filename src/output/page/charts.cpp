#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "output/page/plot.hpp"
#include "output/page/svg.hpp"

namespace biela::output::page {

namespace {

Html curve_key(const std::vector<Curve>& curves, double width) {
    std::string entries;
    Vec2 at{0, 12};
    for (const Curve& curve : curves) {
        if (curve.name.empty()) {
            continue;
        }
        const double length = 44 + 7 * static_cast<double>(curve.name.size());
        if (at[0] > 0 && at[0] + length > width) {
            at = {0, at[1] + 16};
        }
        entries += fmt::format(R"(<path d="M{:.0f} {:.0f}h22" stroke="{}" stroke-width="{}"{}/>)", at[0], at[1] - 4,
                               curve.pen.colour, curve.pen.width, curve.pen.dashed ? R"( stroke-dasharray="5 3")" : "");
        entries += svg_text({at[0] + 27, at[1]}, "start", curve.name);
        at[0] += length;
    }
    return entries.empty() ? Html{} : svg_element({0, 0}, {at[1] > 12 ? width : at[0], at[1] + 6}, entries);
}

}  // namespace

Html curve_chart(Axis x, Axis y, const Vec2& size, const std::vector<Curve>& curves, const std::vector<double>& marks,
                 bool from_zero) {
    std::vector<Vec2> points;
    for (const Curve& curve : curves) {
        points.insert(points.end(), curve.points.begin(), curve.points.end());
    }
    if (points.empty()) {
        return {};
    }
    if (from_zero) {
        points.push_back({points[0][0], 0});
    }
    const auto [low, high] = geometry::bounds(points);
    // A level curve, or one that is only rounding, still needs an axis.
    const double margin = std::max({0.06 * (high[1] - low[1]), 0.005 * std::abs(high[1]), 1e-3 * y.unit.in_si});
    const bool runs_downward = y.high < y.low;
    x.low = low[0];
    x.high = high[0] > low[0] ? std::lerp(low[0], high[0], 1.015) : low[0] + 1;
    y.low = runs_downward ? high[1] + margin : low[1] - margin;
    y.high = runs_downward ? low[1] - margin : high[1] + margin;

    Plot plot(x, y, size);
    plot.grid_lines();
    for (const double mark : marks) {
        plot.line({{std::clamp(mark, x.low, x.high), y.low}, {std::clamp(mark, x.low, x.high), y.high}},
                  {"#c3cad3", 1});
    }
    if (from_zero) {
        plot.line({{x.low, 0}, {x.high, 0}}, {"#586474", 1});
    }
    for (const Curve& curve : curves) {
        plot.line(curve.points, curve.pen);
    }
    Html chart = plot.svg();
    chart += curve_key(curves, size[0] + 50);
    return chart;
}

Html band_bar(const std::vector<Colour>& bands, const Axis& axis) {
    constexpr double length = 360;
    constexpr double height = 11;
    Raster bar(static_cast<int>(bands.size()), 1);
    bar.pixels = bands;
    return svg_element({-30, -2}, {length + 60, height + 42},
                       svg_image(bar, {0, 0}, {length, height}) + x_axis(axis, length, height));
}

Html line_chart(Axis x, Axis y, std::vector<Vec2> points, double limit) {
    const bool is_logarithmic = y.ticks == Axis::Ticks::powers_of_ten;
    if (is_logarithmic) {
        std::erase_if(points, [](const Vec2& point) { return point[1] <= 0; });
        for (auto& point : points) {
            point[1] = std::log10(point[1]);
        }
    }
    if (points.empty()) {
        return {};
    }
    const double level = limit <= 0 ? points[0][1] : is_logarithmic ? std::log10(limit) : limit;
    auto range = geometry::bounds(points);
    range.low[1] = std::min(range.low[1], level);
    range.high[1] = std::max(range.high[1], level);
    x.low = std::min(0.0, range.low[0]);
    x.high = std::max(range.high[0], x.low + 1);
    y.low = is_logarithmic ? std::floor(range.low[1] - 0.01) : std::min(0.0, range.low[1]);
    y.high = is_logarithmic ? std::ceil(range.high[1]) : range.high[1] > 0 ? 1.05 * range.high[1] : 1;

    Plot plot(x, y, {390, 230});
    plot.grid_lines();
    if (limit > 0) {
        plot.line({{x.low, level}, {x.high, level}}, {.colour = "#b36b00", .dashed = true});
    }
    plot.line(points, {"#1f5fa8", 1.8});
    plot.dot(points.back(), {"#1f5fa8", 1, "#1f5fa8"});
    return plot.svg();
}

Html colour_bar(const ColourScale& scale, const std::string& name, const Unit& unit, std::string_view low_end,
                std::string_view high_end) {
    constexpr int length = 420;
    constexpr double height = 12;
    Raster bar(length, 1);
    for (int i = 0; i < length; ++i) {
        bar.at(i, 0) = scale(scale.low + (scale.high - scale.low) * (i + 0.5) / length);
    }
    return svg_element({-290, -4}, {length + 580, height + 44},
                       svg_image(bar, {0, 0}, {length, height}) +
                           x_axis({name, unit, scale.low, scale.high}, length, height) +
                           svg_text({-10, 10}, "end", low_end) + svg_text({length + 10, 10}, "start", high_end));
}

Html picture(const Raster& raster, const Vec2& room) {
    const double scale = std::min(room[0] / raster.width, room[1] / raster.height);
    const Vec2 size{scale * raster.width, scale * raster.height};
    return svg_element({0, 0}, size, svg_image(raster, {0, 0}, size));
}

}  // namespace biela::output::page
