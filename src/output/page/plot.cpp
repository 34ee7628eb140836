#include "output/page/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "output/page/svg.hpp"

namespace biela::output::page {
namespace {

Vec2 tag_size(std::string_view text) {
    double width = 8;
    for (const char letter : text) {
        const bool continues_a_character = (letter & 0xC0) == 0x80;
        const bool is_narrow = std::string_view(" .,:()-il").find(letter) != std::string_view::npos;
        width += continues_a_character ? 0 : is_narrow ? 3.9 : 7;
    }
    return {width, 15};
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

void Plot::blank_outside(const std::vector<Vec2>& points) {
    shapes_ += R"(<path fill="#fff" fill-rule="evenodd" d="M-999-999H9999V9999H-999Z)";
    for (const Vec2& point : points) {
        const auto [x, y] = pixel(point);
        shapes_ += fmt::format("{}{:.1f} {:.1f}", &point == points.data() ? 'M' : 'L', x, y);
    }
    shapes_ += R"(Z"/>)";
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

void Plot::reserve(const Vec2& from, const Vec2& to, const Vec2& from_offset, const Vec2& to_offset) {
    free_space_.add_line(pixel(from, from_offset), pixel(to, to_offset));
}

void Plot::tag_line(const Vec2& from, const Vec2& to, std::string_view text, const Pen& pen) {
    tag(free_space_.take_along(pixel(from), pixel(to), tag_size(text)), text, pen);
}

void Plot::tag_point(const Vec2& at, const Vec2& offset, std::string_view text, const Pen& pen) {
    tag(free_space_.take_beside(pixel(at, offset), tag_size(text)), text, pen);
}

void Plot::tag(const FreeSpace::Spot& spot, std::string_view text, const Pen& pen) {
    const auto [width, height] = tag_size(text);
    if (spot.needs_leader) {
        path({spot.anchor, spot.centre}, false, {pen.colour, 0.8});
        shapes_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="1.8" fill="{}"/>)", spot.anchor[0], spot.anchor[1],
                               pen.colour);
    }
    tags_ += fmt::format(
        R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="4" stroke="{}" stroke-width="{}" fill="{}"/>)",
        spot.centre[0] - width / 2, spot.centre[1] - height / 2, width, height, pen.colour, pen.width, pen.fill);
    tags_ += svg_text({spot.centre[0], spot.centre[1] + 4}, "middle", text,
                      fmt::format(R"( font-size="11" fill="{}")", pen.fill == pen.colour ? "#fff" : pen.colour));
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
                       shapes_ + x_axis(x_, size_[0], size_[1]) + y_axis(y_, size_[1], left) + labels + tags_);
}

}  // namespace biela::output::page
