#include "scene/parse.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <map>

#include "biela/scene/encoding.hpp"
#include "scene/text.hpp"
#include "scene/typography.hpp"

namespace biela::scene {
namespace {

Origin on_line(Origin start, const toml::source_region& source) {
    if (start.line > 0) {
        start.line = static_cast<int>(source.begin.line);
    }
    return start;
}

/// Two whole numbers joined by a bare comma, in a list whose other comma has a space after it.
bool spaced_like_decimal_comma(const toml::array& list) {
    bool joined = false;
    bool spaced = false;
    for (std::size_t i = 0; i + 1 < list.size(); ++i) {
        const auto end = list[i].source().end;
        const auto next = list[i + 1].source().begin;
        const bool touch = end.line == next.line && next.column == end.column + 1;
        joined = joined || (touch && list[i].is_integer() && list[i + 1].is_integer() && list[i + 1].value_or(0) > 0);
        spaced = spaced || !touch;
    }
    return joined && spaced;
}

Value to_value(const toml::node& node, const Origin& start);

std::vector<Value> to_entries(const toml::table& table, const Origin& start) {
    std::vector<std::pair<const toml::key*, const toml::node*>> in_order;
    for (const auto& [key, node] : table) {
        in_order.emplace_back(&key, &node);
    }
    std::sort(in_order.begin(), in_order.end(),
              [](const auto& a, const auto& b) { return a.first->source().begin < b.first->source().begin; });
    std::vector<Value> entries;
    std::map<std::string, std::string_view> spellings;
    for (const auto& [key, node] : in_order) {
        if (const auto [earlier, is_new] = spellings.emplace(fold_case(key->str()), key->str()); !is_new) {
            throw InputError(on_line(start, key->source()),
                             fmt::format("{} and {} are the same key, as keys ignore case; remove one, or spell "
                                         "repeated [[tables]] alike",
                                         cite(earlier->second), cite(key->str())));
        }
        entries.push_back(to_value(*node, start));
        entries.back().name = key->str();
    }
    return entries;
}

Value to_value(const toml::node& node, const Origin& start) {
    Value value{.kind = Value::Kind::date, .origin = on_line(start, node.source())};
    if (const auto* table = node.as_table()) {
        value.kind = Value::Kind::table;
        value.items = to_entries(*table, start);
    } else if (const auto* list = node.as_array()) {
        value.kind = Value::Kind::list;
        value.looks_like_decimal_comma = spaced_like_decimal_comma(*list);
        for (const toml::node& item : *list) {
            value.items.push_back(to_value(item, start));
        }
    } else if (const auto* text = node.as_string()) {
        value.kind = Value::Kind::text;
        value.text = text->get();
    } else if (const auto* flag = node.as_boolean()) {
        value.kind = Value::Kind::boolean;
        value.flag = flag->get();
    } else if (node.is_number()) {
        value.kind = Value::Kind::number;
        value.number =
            node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
    }
    return value;
}

std::string_view line_of(std::string_view text, std::size_t line) {
    for (; line > 1 && text.find('\n') != std::string_view::npos; --line) {
        text.remove_prefix(text.find('\n') + 1);
    }
    return text.substr(0, text.find('\n'));
}

/// The likely remedy for a line that is not TOML.
std::string_view syntax_remedy(std::string_view line, std::string_view complaint) {
    if (complaint.find("redefine") != std::string_view::npos) {
        return "give each key once, and write [[load]] with double brackets for each of several loads or supports";
    }
    if (complaint.find("escape") != std::string_view::npos) {
        return "write a backslash twice, or use single quotes";
    }
    if (line.starts_with("```")) {
        return "remove the lines of backquotes that were copied with the scene";
    }
    if (line.find(';') != std::string_view::npos) {
        return "separate values with commas, not semicolons, and write decimals with a point";
    }
    const std::string_view value = trim(line.substr(std::min(line.find('='), line.size() - 1) + 1));
    for (std::size_t i = 1; i + 1 < value.size() && value.find('"') == std::string_view::npos; ++i) {
        if (is_digit(value[i - 1]) && value[i] == ',' && is_digit(value[i + 1]) && value.front() != '[') {
            return "this looks like a decimal comma: write 2.5, not 2,5, and no separator of thousands";
        }
        if (is_digit(value[i - 1]) && is_letter(value[i + 1]) && (value[i] == ' ' || is_letter(value[i]))) {
            return "put a number and its unit in quotes, as in \"25 mm\"";
        }
    }
    if (!value.empty() && is_letter(value.front())) {
        return "put words in quotes, and write true and false in lower case";
    }
    return "write key = value, with numbers as in 0.5, and look here and just above for a missing comma or bracket";
}

Value parse_from(std::string_view text, const Origin& start) {
    const std::string plain = plain_toml(text, start) + '\n';
    try {
        return to_value(toml::parse(plain), start);
    } catch (const toml::parse_error& error) {
        const std::string_view line = trim(line_of(plain, error.source().begin.line));
        Origin origin = on_line(start, error.source());
        if (origin.key.empty() && line.find('=') < 40) {
            origin.key = printable(trim(line.substr(0, line.find('='))));
        }
        throw InputError(origin, fmt::format("not valid TOML ({}); {}", printable(error.description()),
                                             syntax_remedy(line, error.description())));
    }
}

}  // namespace

Value parse_document(std::string_view text, const std::string& file) {
    Value root = parse_from(text, {file, 1});
    root.origin.line = 0;
    return root;
}

Value parse_value(std::string_view text, const Origin& origin) {
    text = trim(text);
    if (text.find_first_of("[{\"'") != 0) {
        return {.kind = Value::Kind::text, .origin = origin, .text = std::string(text)};
    }
    Value root = parse_from(fmt::format("value = {}", text), origin);
    if (root.items.size() != 1) {
        throw InputError(origin, "more follows the value; give one --set for each key");
    }
    return std::move(root.items.front());
}

}  // namespace biela::scene
