#include "output/page/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "output/markup.hpp"

namespace biela::output::page {
namespace {

constexpr const char* axis_colour = "#586474";

struct Tick {
    double offset = 0;  ///< Pixels from the axis's low end.
    std::string text;
};

/// Round values at least `spacing` pixels apart on an axis `length` pixels long.
std::vector<Tick> ticks_of(const Axis& axis, double length, double spacing) {
    const double low = axis.low / axis.unit.in_si;
    const double high = axis.high / axis.unit.in_si;
    if (high <= low) {
        return {};
    }
    const double least = std::max((high - low) * spacing / length, axis.ticks == Axis::Ticks::any ? 0.0 : 1.0);
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    const double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    std::vector<Tick> ticks;
    const auto last = std::llround(std::floor(high / step + 1e-9));
    for (auto i = std::llround(std::ceil(low / step - 1e-9)); i <= last; ++i) {
        const double value = static_cast<double>(i) * step;
        const double shown = axis.ticks == Axis::Ticks::powers_of_ten ? std::pow(10.0, value) : value;
        ticks.push_back({(value - low) / (high - low) * length,
                         std::abs(shown) < 1e6 ? number(shown, 7) : fmt::format("{:.6g}", shown)});
    }
    return ticks;
}

std::vector<Tick> x_ticks(const Axis& axis, double length) {
    return ticks_of(axis, length, 55);
}

std::vector<Tick> y_ticks(const Axis& axis, double length) {
    return ticks_of(axis, length, 36);
}

std::string svg_text(const Vec2& at, std::string_view anchor, std::string_view text, std::string_view extra = "") {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}"{}>{}</text>)", at[0], at[1], anchor, extra,
                       escape(text));
}

std::string axis_title(const Axis& axis) {
    return axis.unit.name.empty() ? axis.name : fmt::format("{} ({})", axis.name, axis.unit.name);
}

/// Hangs below the line from (0, `level`) to (`length`, `level`).
std::string x_axis(const Axis& axis, double length, double level) {
    std::string marks = fmt::format("M0 {:.1f}h{:.1f}", level, length);
    std::string texts = svg_text({length / 2, level + 34}, "middle", axis_title(axis));
    for (const auto& tick : x_ticks(axis, length)) {
        marks += fmt::format("M{:.1f} {:.1f}v4", tick.offset, level);
        texts += svg_text({tick.offset, level + 17}, "middle", tick.text);
    }
    return fmt::format(R"(<path d="{1}" stroke="{0}"/><g fill="{0}">{2}</g>)", axis_colour, marks, texts);
}

std::string y_axis(const Axis& axis, double length, double margin) {
    std::string marks = fmt::format("M0 0v{:.1f}", length);
    std::string texts = svg_text({-length / 2, 13 - margin}, "middle", axis_title(axis), " transform=\"rotate(-90)\"");
    for (const auto& tick : y_ticks(axis, length)) {
        marks += fmt::format("M0 {:.1f}h-4", length - tick.offset);
        texts += svg_text({-7, length - tick.offset + 4}, "end", tick.text);
    }
    return fmt::format(R"(<path d="{1}" stroke="{0}"/><g fill="{0}">{2}</g>)", axis_colour, marks, texts);
}

std::string svg_image(const Raster& raster, const Vec2& corner, const Vec2& size) {
    // Enlarged cells keep their edges; reduced ones are averaged, or thin members would flicker out.
    return fmt::format(
        R"(<image x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" preserveAspectRatio="none"{} href="{}"/>)",
        corner[0], corner[1], size[0], size[1],
        size[0] > 2 * raster.width ? " style=\"image-rendering:pixelated\"" : "", png_address(raster));
}

Html svg_element(const Vec2& corner, const Vec2& size, std::string_view contents) {
    return {
        fmt::format("<svg width=\"{2:.0f}\" height=\"{3:.0f}\" viewBox=\"{0:.0f} {1:.0f} {2:.0f} {3:.0f}\">{4}</svg>\n",
                    corner[0], corner[1], size[0], size[1], contents)};
}

}  // namespace

Plot::Plot(Axis x, Axis y, const Vec2& size) : x_(std::move(x)), y_(std::move(y)), size_(size) {}

Plot Plot::to_scale(Axis x, Axis y, const Vec2& room, double border) {
    const double scale = std::min(room[0] / (x.high - x.low), room[1] / (y.high - y.low));
    for (Axis* axis : {&x, &y}) {
        // A slender body still needs an axis long enough for its title.
        const double margin = std::max(border, (70 - (axis->high - axis->low) * scale) / 2) / scale;
        axis->low -= margin;
        axis->high += margin;
    }
    return {x, y, {(x.high - x.low) * scale, (y.high - y.low) * scale}};
}

Vec2 Plot::pixel(const Vec2& at, const Vec2& offset) const {
    return {pixels(at[0] - x_.low) + offset[0], (y_.high - at[1]) / (y_.high - y_.low) * size_[1] - offset[1]};
}

void Plot::path(const std::vector<Vec2>& points, bool is_closed, const Pen& pen) {
    std::string steps;
    for (const auto& point : points) {
        steps += fmt::format("{}{:.1f} {:.1f}", steps.empty() ? 'M' : 'L', point[0], point[1]);
    }
    shapes_ += fmt::format(R"(<path d="{}{}" stroke="{}" stroke-width="{}" fill="{}" stroke-linejoin="round"{}/>)",
                           steps, is_closed ? "Z" : "", pen.colour, pen.width, pen.fill,
                           pen.dashed ? " stroke-dasharray=\"5 3\"" : "");
}

void Plot::grid_lines() {
    for (const auto& tick : y_ticks(y_, size_[1])) {
        path({{0, size_[1] - tick.offset}, {size_[0], size_[1] - tick.offset}}, false, {"#e3e7ec", 1});
    }
}

void Plot::line(const std::vector<Vec2>& points, const Pen& pen) {
    auto placed = points;
    std::ranges::transform(points, placed.begin(), [&](const Vec2& point) { return pixel(point); });
    path(placed, false, pen);
}

void Plot::polygon(const std::vector<Vec2>& points, const Pen& pen) {
    auto placed = points;
    std::ranges::transform(points, placed.begin(), [&](const Vec2& point) { return pixel(point); });
    path(placed, true, pen);
}

void Plot::box(const Box2& corners, const Pen& pen) {
    polygon({corners.low, {corners.high[0], corners.low[1]}, corners.high, {corners.low[0], corners.high[1]}}, pen);
}

void Plot::image(const Raster& raster, const Box2& corners) {
    const Vec2 low = pixel(corners.low);
    const Vec2 high = pixel(corners.high);
    shapes_ += svg_image(raster, {low[0], high[1]}, {high[0] - low[0], low[1] - high[1]});
}

void Plot::dot(const Vec2& at, const Pen& pen) {
    const Vec2 centre = pixel(at);
    shapes_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" stroke="{}" stroke-width="{}" fill="{}"/>)",
                           centre[0], centre[1], pen.colour, pen.width, pen.fill);
}

void Plot::symbol(const Vec2& at, const std::vector<Vec2>& offsets, const Pen& pen) {
    auto placed = offsets;
    std::ranges::transform(offsets, placed.begin(), [&](const Vec2& offset) { return pixel(at, offset); });
    path(placed, true, pen);
}

void Plot::arrow(const Vec2& at, const Vec2& tail, const Vec2& tip, const std::string& colour) {
    const double length = std::hypot(tip[0] - tail[0], tip[1] - tail[1]);
    const Vec2 along{(tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length};
    const Vec2 neck{tip[0] - 9 * along[0], tip[1] - 9 * along[1]};
    const Vec2 barb{-3 * along[1], 3 * along[0]};
    symbol(at, {tail, neck, {neck[0] + barb[0], neck[1] + barb[1]}, tip, {neck[0] - barb[0], neck[1] - barb[1]}, neck},
           {colour, 1.6, colour});
}

void Plot::label(const Vec2& at, const Vec2& offset, std::string_view text, const std::string& colour) {
    const double half_width = 3.8 * static_cast<double>(text.size());
    Vec2 centre = pixel(at, offset);
    centre[0] = std::max(std::min(centre[0], size_[0] + 14 - half_width), half_width + 2);
    const auto covers = [&](const Box2& other) {
        return centre[0] + half_width > other.low[0] && centre[0] - half_width < other.high[0] &&
               centre[1] + 6 > other.low[1] && centre[1] - 6 < other.high[1];
    };
    const double step = offset[1] < 0 ? 13 : -13;
    while (centre[1] + step > 0 && centre[1] + step < size_[1] && std::ranges::any_of(label_boxes_, covers)) {
        centre[1] += step;
    }
    label_boxes_.push_back({{centre[0] - half_width, centre[1] - 6}, {centre[0] + half_width, centre[1] + 6}});
    labels_ += svg_text({centre[0], centre[1] + 4}, "middle", text, fmt::format(" fill=\"{}\"", colour));
}

Html Plot::svg() const {
    std::size_t longest = 1;
    for (const auto& tick : y_ticks(y_, size_[1])) {
        longest = std::max(longest, tick.text.size());
    }
    const double left = 28 + 7 * static_cast<double>(longest);
    const auto labels =
        fmt::format(R"(<g font-weight="600" stroke="#fff" stroke-width="3" paint-order="stroke">{}</g>)", labels_);
    return svg_element({-left, -8}, {left + size_[0] + 16, size_[1] + 48},
                       shapes_ + x_axis(x_, size_[0], size_[1]) + y_axis(y_, size_[1], left) + labels);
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
