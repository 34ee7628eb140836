#include "biela/scene/encoding.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "biela/core/error.hpp"

namespace biela::scene {
namespace {

constexpr std::string_view save_as_utf8 = "; save the file as plain text in UTF-8";

struct CodePoint {
    char32_t value = 0;
    std::size_t bytes = 0;
};

bool is_surrogate(char32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

/// The first character of `text`, if it is valid UTF-8.
std::optional<CodePoint> first_code_point(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) {
        return CodePoint{lead, 1};
    }
    const std::size_t bytes = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
    if (lead < 0xC0 || lead > 0xF4 || text.size() < bytes) {
        return std::nullopt;
    }
    char32_t code = lead & (0x7FU >> bytes);
    for (const char next : text.substr(1, bytes - 1)) {
        if ((next & 0xC0) != 0x80) {
            return std::nullopt;
        }
        code = (code << 6) | (next & 0x3F);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    if (code < least[bytes] || code > 0x10FFFF || is_surrogate(code)) {
        return std::nullopt;
    }
    return CodePoint{code, bytes};
}

void append_utf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const int trailing = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
    text += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
    for (int i = trailing - 1; i >= 0; --i) {
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
    }
}

std::string from_utf16(std::string_view bytes, bool big_endian, const std::string& file) {
    const auto unit = [&](std::size_t at) -> char32_t {
        if (at + 1 >= bytes.size()) {
            throw InputError({file}, std::string("the UTF-16 text is cut short").append(save_as_utf8));
        }
        const auto first = static_cast<unsigned char>(bytes[at]);
        const auto second = static_cast<unsigned char>(bytes[at + 1]);
        return big_endian ? (first << 8) | second : (second << 8) | first;
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        char32_t code = unit(at);
        if (is_surrogate(code)) {
            at += 2;
            if (code >= 0xDC00 || unit(at) < 0xDC00 || unit(at) > 0xDFFF) {
                throw InputError({file}, std::string("the UTF-16 text is damaged").append(save_as_utf8));
            }
            code = 0x10000 + ((code - 0xD800) << 10) + (unit(at) - 0xDC00);
        }
        append_utf8(text, code);
    }
    return text;
}

char32_t from_windows_1252(char byte) {
    constexpr std::u32string_view from_0x80 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    const auto code = static_cast<unsigned char>(byte);
    return code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code;
}

/// Character by character, as a UTF-8 file may have had lines pasted in from an older one.
std::string from_bytes(std::string_view bytes, const std::string& file, std::vector<std::string>& warnings) {
    std::string text;
    bool warned = false;
    while (!bytes.empty()) {
        const auto code = first_code_point(bytes);
        if (!code && !warned) {
            const int line = 1 + static_cast<int>(std::count(text.begin(), text.end(), '\n'));
            warnings.push_back(located({file, line}, std::string("the text is not UTF-8, and was read as Windows-1252")
                                                         .append(save_as_utf8)
                                                         .append(" if accents come out wrong")));
            warned = true;
        }
        append_utf8(text, code ? code->value : from_windows_1252(bytes.front()));
        bytes.remove_prefix(code ? code->bytes : 1);
    }
    return text;
}

std::string with_line_feeds(std::string_view text) {
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (!text.substr(i).starts_with("\r\n")) {
            result += text[i] == '\r' ? '\n' : text[i];
        }
    }
    return result;
}

/// C0 and C1 codes, and the marks that reorder or break a line.
bool is_control(char32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

}  // namespace

std::string decode(std::string_view bytes, const std::string& file, std::vector<std::string>& warnings) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError({file}, "this is a workbook or a document, not text; choose Save As, then CSV or plain text");
    }
    const bool big_endian = bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0);
    const bool little_endian = bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0);
    std::string text =
        big_endian || little_endian ? from_utf16(bytes, big_endian, file) : from_bytes(bytes, file, warnings);
    if (text.find('\0') != std::string::npos) {
        throw InputError({file}, std::string("this is not text in UTF-8, UTF-16 or Windows-1252").append(save_as_utf8));
    }
    // Old programs end a file with Ctrl-Z.
    if (text.ends_with('\x1A')) {
        text.pop_back();
    }
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    return with_line_feeds(std::string_view(text).substr(text.starts_with(byte_order_mark) ? 3 : 0));
}

std::string printable(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const auto code = first_code_point(text);
        append_utf8(safe, code && !is_control(code->value) ? code->value : U'?');
        text.remove_prefix(code ? code->bytes : 1);
    }
    return safe;
}

}  // namespace biela::scene
