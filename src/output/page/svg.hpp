#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "output/page/plot.hpp"

/// The SVG that plots and charts are made of, in pixels with y downward.
namespace biela::output::page {

struct Tick {
    double offset = 0;  ///< Pixels from the axis's low end.
    std::string text;
};

std::vector<Tick> y_ticks(const Axis& axis, double length);

/// Hangs below the line from (0, `level`) to (`length`, `level`).
std::string x_axis(const Axis& axis, double length, double level);
std::string y_axis(const Axis& axis, double length, double margin);

std::string svg_text(const Vec2& at, std::string_view anchor, std::string_view text, std::string_view extra = "");
std::string svg_image(const Raster& raster, const Vec2& corner, const Vec2& size);
Html svg_element(const Vec2& corner, const Vec2& size, std::string_view contents);

}  // namespace biela::output::page
