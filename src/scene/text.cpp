#include "scene/text.hpp"

#include <algorithm>
#include <vector>

#include "biela/scene/encoding.hpp"

namespace biela::scene {
namespace {

constexpr std::size_t longest_citation = 60;

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const std::size_t replace = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, replace});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost.back().back();
}

}  // namespace

std::string fold_case(std::string_view text) {
    std::string folded(text);
    for (std::size_t i = 0; i < folded.size(); ++i) {
        const auto byte = static_cast<unsigned char>(folded[i]);
        const bool is_latin_capital = i > 0 && folded[i - 1] == '\xC3' && byte >= 0x80 && byte <= 0x9E && byte != 0x97;
        if ((byte >= 'A' && byte <= 'Z') || is_latin_capital) {
            folded[i] = static_cast<char>(byte + 0x20);
        }
    }
    return folded;
}

bool same_word(std::string_view a, std::string_view b) {
    return a.size() == b.size() && fold_case(a) == fold_case(b);
}

std::string_view trim(std::string_view text) {
    const auto first = text.find_first_not_of(" \t");
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

std::string string_literal(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            result += '\\';
        }
        result += c;
    }
    return result + '"';
}

std::string cite(std::string_view text) {
    return '"' + printable(text.substr(0, longest_citation)) + (text.size() > longest_citation ? "...\"" : "\"");
}

std::string alternatives(std::span<const std::string_view> words) {
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (i > 0) {
            text += i + 1 == words.size() ? " or " : ", ";
        }
        text += words[i];
    }
    return text;
}

std::optional<std::string_view> nearest_word(std::string_view word, std::span<const std::string_view> known) {
    const std::string typed = fold_case(word.substr(0, longest_citation));
    std::optional<std::string_view> nearest;
    std::size_t least = typed.size() / 3 + 2;
    for (const std::string_view candidate : known) {
        const std::string folded = fold_case(candidate);
        std::size_t slips = edit_distance(typed, folded);
        const bool one_holds_the_other =
            folded.find(typed) != std::string::npos || typed.find(folded) != std::string::npos;
        if (one_holds_the_other && std::min(typed.size(), folded.size()) >= 4) {
            slips = std::min<std::size_t>(slips, 2);
        }
        if (slips < least && slips < std::max(typed.size(), folded.size())) {
            least = slips;
            nearest = candidate;
        }
    }
    return nearest;
}

}  // namespace biela::scene
