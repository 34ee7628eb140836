#include "output/dxf/text.hpp"

#include <fmt/format.h>

#include <bit>

#include "biela/scene/encoding.hpp"

namespace biela::output::dxf {
namespace {

/// The longest string of R12.
constexpr std::size_t longest_text = 255;

std::u32string letters_of(std::string_view text) {
    std::u32string letters;
    for (const char byte : scene::printable(text)) {
        const auto bits = static_cast<unsigned char>(byte);
        if (const int ones = std::countl_one(bits); ones == 1) {
            letters.back() = letters.back() << 6 | (bits & 0x3F);
        } else {
            letters += static_cast<char32_t>(bits & (0x7F >> ones));
        }
    }
    return letters;
}

std::string spelling(const std::u32string& letters, std::size_t at) {
    const char32_t letter = letters[at];
    const char32_t next = at + 1 < letters.size() ? letters[at + 1] : 0;
    if (letter == U'%' && (next == U'%' || (at > 0 && letters[at - 1] == U'%'))) {
        return "%%%";
    }
    if (letter == U'^') {
        return "^ ";
    }
    if (letter > 0xFFFF) {
        return "?";
    }
    return letter > 0xFF || letter == U'\\' ? fmt::format("\\U+{:04X}", static_cast<unsigned>(letter))
                                            : std::string(1, static_cast<char>(letter));
}

}  // namespace

std::string literal(std::string_view text) {
    const std::u32string letters = letters_of(text);
    std::string value;
    for (std::size_t at = 0; at < letters.size(); ++at) {
        const std::string spelt = spelling(letters, at);
        if (value.size() + spelt.size() > longest_text - 3) {
            return value + "...";
        }
        value += spelt;
    }
    return value;
}

std::vector<std::string_view> wrapped(std::string_view text, std::size_t most_bytes) {
    std::vector<std::string_view> rows;
    while (text.size() > most_bytes) {
        std::size_t end = text.rfind(' ', most_bytes);
        if (end == std::string_view::npos || end == 0) {
            for (end = most_bytes; end > 1 && (text[end] & 0xC0) == 0x80;) {
                --end;
            }
        }
        rows.push_back(text.substr(0, end));
        text.remove_prefix(end + (text[end] == ' ' ? 1 : 0));
    }
    rows.push_back(text);
    return rows;
}

}  // namespace biela::output::dxf
