#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace biela::scene {

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Lower case for ASCII and Latin-1 letters, whatever the locale.
std::string fold_case(std::string_view text);

bool same_word(std::string_view a, std::string_view b);

std::string_view trim(std::string_view text);

/// The user's text in quotes for a message, cut short if it is long.
std::string cite(std::string_view text);

/// A text with no control codes, as TOML and JSON write it.
std::string string_literal(std::string_view text);

/// "a, b or c".
std::string alternatives(std::span<const std::string_view> words);

/// The known word that `word` is most likely a slip for, if any is close.
std::optional<std::string_view> nearest_word(std::string_view word, std::span<const std::string_view> known);

}  // namespace biela::scene
