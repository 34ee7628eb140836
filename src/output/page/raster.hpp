#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace biela::output::page {

/// Red, green, blue and opacity.
using Colour = std::array<std::uint8_t, 4>;

/// Colours spread evenly over a range of values.
struct ColourScale {
    double low = 0;
    double high = 1;
    std::vector<Colour> stops;

    /// Values beyond the range take the colour of its end.
    Colour operator()(double value) const;
};

/// A picture whose rows run upward. It starts transparent.
struct Raster {
    int width = 0;
    int height = 0;
    std::vector<Colour> pixels;

    Raster(int columns, int rows) : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows) {}

    Colour& at(int column, int row) { return pixels[static_cast<std::size_t>(row) * width + column]; }
};

/// A `data:` address that holds the picture as a PNG.
std::string png_address(const Raster& raster);

}  // namespace biela::output::page
