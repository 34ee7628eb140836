#include "output/page/raster.hpp"

#include <png.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>

#include "biela/core/error.hpp"

namespace biela::output::page {
namespace {

std::string base64(std::span<const std::uint8_t> bytes) {
    constexpr const char* digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t first = 0; first < bytes.size(); first += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - first);
        std::uint32_t bits = 0;
        for (std::size_t i = 0; i < count; ++i) {
            bits |= std::uint32_t{bytes[first + i]} << (16 - 8 * i);
        }
        for (std::size_t i = 0; i < 4; ++i) {
            text += i <= count ? digits[(bits >> (18 - 6 * i)) & 63] : '=';
        }
    }
    return text;
}

}  // namespace

Colour ColourScale::operator()(double value) const {
    const double fraction = high > low ? std::clamp((value - low) / (high - low), 0.0, 1.0) : 0.5;
    const double position = fraction * static_cast<double>(stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(position), stops.size() - 2);
    const double share = position - static_cast<double>(below);
    Colour colour{};
    for (std::size_t i = 0; i < colour.size(); ++i) {
        colour[i] = static_cast<std::uint8_t>(stops[below][i] + share * (stops[below + 1][i] - stops[below][i]));
    }
    return colour;
}

std::string png_address(const Raster& raster) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = raster.width;
    image.height = raster.height;
    image.format = PNG_FORMAT_RGBA;
    image.flags = PNG_IMAGE_FLAG_FAST;
    png_alloc_size_t size = 2 * sizeof(Colour) * raster.pixels.size() + 1024;
    // Left uninitialised, so that only the part used takes memory.
    const auto bytes = std::make_unique_for_overwrite<std::uint8_t[]>(size);
    const int upward_stride = -raster.width * static_cast<int>(sizeof(Colour));
    if (png_image_write_to_memory(&image, bytes.get(), &size, 0, raster.pixels.data(), upward_stride, nullptr) == 0) {
        throw RunError(std::string("cannot encode a picture of the report: ") + image.message);
    }
    return "data:image/png;base64," + base64({bytes.get(), size});
}

}  // namespace biela::output::page
