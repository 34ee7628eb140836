#include <algorithm>
#include <cmath>

#include "output/page/plot.hpp"
#include "output/page/svg.hpp"

namespace biela::output::page {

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
