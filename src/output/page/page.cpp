#include "output/page/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "output/markup.hpp"

namespace biela::output::page {
namespace {

constexpr const char* style_sheet = R"(
body { max-width: 1000px; margin: 0 auto; padding: 32px 24px 56px; background: #fff; color: #1d2530;
       font: 15px/1.5 system-ui, "Segoe UI", Roboto, "Helvetica Neue", "Liberation Sans", Arial, sans-serif; }
h1 { margin: 0; font-size: 28px; line-height: 1.25; overflow-wrap: anywhere; }
h2 { margin: 36px 0 14px; padding-bottom: 4px; border-bottom: 2px solid #1d2530; font-size: 19px; }
h3 { margin: 24px 0 6px; font-size: 16px; }
h2, h3 { break-after: avoid; }
header p, figcaption, dt { color: #586474; }
header p { margin: 4px 0 10px; }
nav a { margin-right: 18px; color: #1f5fa8; text-decoration: none; }
dl, dd { margin: 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 10px; margin: 14px 0; }
.tiles div { flex: auto; padding: 10px 12px; border-radius: 6px; background: #f1f4f7; white-space: nowrap; }
.tiles dt { font-size: 13px; }
.tiles dd { font-size: 17px; font-weight: 600; }
.facts { columns: 2 360px; column-gap: 44px; margin: 16px 0; }
.facts div { display: flex; justify-content: space-between; gap: 16px; padding: 3px 0;
             border-bottom: 1px solid #e3e7ec; break-inside: avoid; }
.facts dd { text-align: right; }
.alerts { margin: 14px 0; padding: 10px 16px 10px 34px; border-left: 4px solid #d98a00; background: #fff6e3; }
.pass, .fail { margin: 14px 0; padding: 10px 16px; border-left: 4px solid #1b7a4a; background: #e9f6ee; }
.fail { border-color: #c0392b; background: #fdecea; }
.pass p, .fail p { margin: 4px 0 0; }
.pass strong, .fail strong { font-size: 17px; }
summary { margin: 12px 0; color: #1f5fa8; cursor: pointer; }
tr { break-inside: avoid; }
tr.failing { background: #fdecea; }
tr.failing td:last-child { color: #c0392b; font-weight: 700; }
small { display: block; color: #586474; font-size: 12.5px; font-weight: 400; }
table { width: 100%; margin: 20px 0; border-collapse: collapse; font-size: 14px; }
caption { padding-bottom: 4px; text-align: left; font-size: 15px; font-weight: 600; }
th, td { padding: 4px 10px; border-bottom: 1px solid #e3e7ec; text-align: left; vertical-align: top; }
th { background: #f1f4f7; font-weight: 600; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
figure { margin: 18px 0; break-inside: avoid; }
figure div { display: flex; flex-wrap: wrap; justify-content: center; align-items: flex-end; gap: 6px 12px; }
figure .panel { flex-flow: column; align-items: center; gap: 0; max-width: 100%; margin-bottom: 8px; font-size: 14px; }
figcaption { margin-top: 6px; font-size: 13.5px; }
svg { max-width: 100%; height: auto; font-size: 12px; }
@media print { nav { display: none; } body { padding: 0; print-color-adjust: exact; } }
)";

Html element(std::string_view tag, std::string_view text) {
    return {fmt::format("<{0}>{1}</{0}>\n", tag, escape(text))};
}

Html definitions(std::string_view style, const std::vector<Fact>& facts) {
    std::string items;
    for (const auto& fact : facts) {
        items += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", escape(fact.label), escape(fact.value));
    }
    return {fmt::format("<dl class=\"{}\">\n{}</dl>\n", style, items)};
}

std::string cell_markup(std::string_view text) {
    std::size_t end = text.find('\n');
    std::string markup = escape(text.substr(0, end));
    while (end != std::string_view::npos) {
        text.remove_prefix(end + 1);
        end = text.find('\n');
        markup += "<small>" + escape(text.substr(0, end)) + "</small>";
    }
    return markup;
}

std::string table_row(std::string_view tag, const std::vector<std::string>& cells, std::size_t text_columns,
                      bool fails = false) {
    std::string row = fails ? "<tr class=\"failing\">" : "<tr>";
    for (std::size_t i = 0; i < cells.size(); ++i) {
        row +=
            fmt::format("<{0}{1}>{2}</{0}>", tag, i < text_columns ? "" : " class=\"number\"", cell_markup(cells[i]));
    }
    return row + "</tr>\n";
}

}  // namespace

std::string number(double value, int digits) {
    const bool is_whole = std::abs(value) >= std::pow(10.0, digits) - 0.5 && std::abs(value) < 1e9;
    return is_whole ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value + 0.0, digits);
}

Html paragraph(std::string_view text) {
    return element("p", text);
}

Html subheading(std::string_view text) {
    return element("h3", text);
}

Html alerts(const std::vector<std::string>& messages) {
    Html items;
    for (const auto& message : messages) {
        items += element("li", message);
    }
    return {messages.empty() ? "" : "<ul class=\"alerts\">\n" + items.markup + "</ul>\n"};
}

Html banner(bool passes, std::string_view headline, const std::vector<std::string>& details) {
    Html body = element("strong", headline);
    for (const auto& detail : details) {
        body += paragraph(detail);
    }
    return {fmt::format("<div class=\"{}\">{}</div>\n", passes ? "pass" : "fail", body.markup)};
}

Html folded(std::string_view heading, const Html& body) {
    return {body.markup.empty() ? "" : "<details>" + element("summary", heading).markup + body.markup + "</details>\n"};
}

Html tiles(const std::vector<Fact>& facts) {
    return definitions("tiles", facts);
}

Html fact_list(const std::vector<Fact>& facts) {
    return definitions("facts", facts);
}

Html table(const Table& contents) {
    if (contents.rows.empty()) {
        return {};
    }
    std::string rows = table_row("th", contents.heads, contents.text_columns);
    for (std::size_t i = 0; i < contents.rows.size(); ++i) {
        const bool fails = std::find(contents.failing.begin(), contents.failing.end(), i) != contents.failing.end();
        rows += table_row("td", contents.rows[i], contents.text_columns, fails);
    }
    return {fmt::format("<table>\n{}{}</table>\n", element("caption", contents.caption).markup, rows)};
}

Html foldable(const Table& contents) {
    constexpr std::size_t most_unfolded = 32;
    return contents.rows.size() <= most_unfolded
               ? table(contents)
               : folded(fmt::format("{} ({} rows)", contents.caption, contents.rows.size()), table(contents));
}

Html panel(std::string_view title, std::string_view note, const Html& picture) {
    return {fmt::format("<div class=\"panel\">{}{}{}</div>\n", element("b", title).markup,
                        element("small", note).markup, picture.markup)};
}

Html figure(const std::vector<Html>& pictures, std::string_view caption) {
    Html all;
    for (const auto& picture : pictures) {
        all += picture;
    }
    return {fmt::format("<figure><div>\n{}</div>{}</figure>\n", all.markup, element("figcaption", caption).markup)};
}

std::string document(std::string_view title, std::string_view subtitle, const std::vector<Section>& sections) {
    std::string links;
    std::string body;
    for (std::size_t i = 0; i < sections.size(); ++i) {
        const auto heading = escape(sections[i].heading);
        links += fmt::format("<a href=\"#section-{}\">{}</a> ", i + 1, heading);
        body += fmt::format("<section id=\"section-{}\">\n<h2>{}</h2>\n{}</section>\n", i + 1, heading,
                            sections[i].body.markup);
    }
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<header><h1>{0}</h1><p>{2}</p><nav>{3}</nav></header>
{4}</body>
</html>
)",
                       escape(title), style_sheet, escape(subtitle), links, body);
}

}  // namespace biela::output::page
