#include "scene/typography.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "scene/limits.hpp"
#include "scene/text.hpp"

namespace biela::scene {
namespace {

class Scanner {
public:
    Scanner(std::string_view text, Origin start) : rest_(text), start_(std::move(start)) {}

    std::string run() {
        while (!rest_.empty()) {
            if (rest_.front() == '#') {
                skip_comment();
            } else if (rest_.front() == '"' || rest_.front() == '\'') {
                copy_string();
            } else if (take({"“", "”", "„"})) {
                straighten_string('"', {"”", "“", "\""});
            } else if (take({"‘", "’"})) {
                straighten_string('\'', {"’", "‘", "'"});
            } else if (take({"\u00A0", "\u2009", "\u202F", "\u200B", "\uFEFF"})) {
                plain_ += ' ';
            } else if (take({"\u2212", "\u2013"})) {
                plain_ += '-';
            } else {
                copy_syntax();
            }
        }
        return std::move(plain_);
    }

private:
    bool take(std::initializer_list<std::string_view> marks) {
        const auto* found =
            std::find_if(marks.begin(), marks.end(), [&](std::string_view mark) { return rest_.starts_with(mark); });
        if (found != marks.end()) {
            rest_.remove_prefix(found->size());
        }
        return found != marks.end();
    }

    void copy(std::size_t bytes) {
        plain_ += rest_.substr(0, bytes);
        rest_.remove_prefix(std::min(bytes, rest_.size()));
    }

    void skip_comment() { rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size())); }

    void copy_string() {
        const char quote = rest_.front();
        const std::string triple(3, quote);
        const std::string fence = rest_.starts_with(triple) ? triple : std::string(1, quote);
        copy(fence.size());
        while (!rest_.starts_with(fence)) {
            if (rest_.empty() || (rest_.front() == '\n' && fence != triple)) {
                fail(fmt::format("a text in quotes is not closed; end it with a straight {}", fence));
            }
            copy(quote == '"' && rest_.front() == '\\' ? 2 : 1);
        }
        // A multi-line string may end in one or two quotes of its own.
        copy(fence == triple ? std::min<std::size_t>(rest_.find_first_not_of(quote), 5) : 1);
    }

    void straighten_string(char quote, std::initializer_list<std::string_view> closers) {
        plain_ += quote;
        while (!take(closers)) {
            if (rest_.empty() || rest_.front() == '\n') {
                fail("a curly quote is not closed; write text between straight quotes, \"like this\"");
            }
            copy(quote == '"' && rest_.front() == '\\' ? 2 : 1);
        }
        plain_ += quote;
    }

    void copy_syntax() {
        const char c = rest_.front();
        if (static_cast<unsigned char>(c) >= 0x80) {
            fail(
                fmt::format("{} starts with a character that may stand only in quotes; put the name or the value in "
                            "quotes, as in \"ação\" or \"30 N/mm²\"",
                            cite(rest_.substr(0, rest_.find_first_of(" \n=,]}")))));
        }
        if (c == '[' || c == '{') {
            ++depth_;
        } else if ((c == ']' || c == '}') && depth_ > 0) {
            --depth_;
        } else if (c == '.') {
            ++dots_;
        } else if (c == ',' || c == '=' || c == '\n') {
            dots_ = 0;
        }
        if (depth_ > limits::nesting || dots_ >= limits::nesting) {
            fail(fmt::format("nested more than {} deep; look for a bracket that is not closed or a missing comma",
                             limits::nesting));
        }
        copy(1);
    }

    [[noreturn]] void fail(std::string_view message) const {
        Origin here = start_;
        if (here.line > 0) {
            here.line += static_cast<int>(std::count(plain_.begin(), plain_.end(), '\n'));
        }
        throw InputError(here, message);
    }

    std::string_view rest_;
    Origin start_;
    std::string plain_;
    std::size_t depth_ = 0;
    std::size_t dots_ = 0;
};

}  // namespace

std::string plain_toml(std::string_view text, const Origin& start) {
    return Scanner(text, start).run();
}

}  // namespace biela::scene
