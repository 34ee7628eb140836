#include "output/page/style.hpp"

#include <fmt/format.h>

namespace biela::output::page {
namespace {

constexpr const char* screen_rules = R"(
body { max-width: 1000px; margin: 0 auto; padding: 32px 24px 56px; background: #fff; color: #1d2530;
       font: 15px/1.5 system-ui, "Segoe UI", Roboto, "Helvetica Neue", "Liberation Sans", Arial, sans-serif;
       overflow-wrap: break-word; }
h1 { margin: 0; font-size: 28px; line-height: 1.25; overflow-wrap: anywhere; }
h2 { margin: 36px 0 14px; padding-bottom: 4px; border-bottom: 2px solid #1d2530; font-size: 19px; }
h3 { margin: 24px 0 6px; font-size: 16px; }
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
.facts dd { text-align: right; overflow-wrap: anywhere; }
.alerts { margin: 14px 0; padding: 10px 16px 10px 34px; border-left: 4px solid #d98a00; background: #fff6e3; }
.pass, .fail { margin: 14px 0; padding: 10px 16px; border-left: 4px solid #1b7a4a; background: #e9f6ee; }
.fail { border-color: #c0392b; background: #fdecea; }
.pass p, .fail p { margin: 4px 0 0; }
.pass strong, .fail strong { font-size: 17px; }
summary { margin: 12px 0; color: #1f5fa8; cursor: pointer; }
tr.failing { background: #fdecea; }
tr.failing td:last-child { color: #c0392b; font-weight: 700; }
small { display: block; color: #586474; font-size: 12.5px; font-weight: 400; }
table { width: 100%; margin: 20px 0; border-collapse: collapse; font-size: 14px; }
caption { padding-bottom: 4px; text-align: left; font-size: 15px; font-weight: 600; }
th, td { padding: 4px 10px; border-bottom: 1px solid #e3e7ec; text-align: left; vertical-align: top; }
th { background: #f1f4f7; font-weight: 600; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
[data-long] { min-width: 8em; overflow-wrap: anywhere; }
figure { margin: 18px 0; }
figure div { display: flex; flex-wrap: wrap; justify-content: center; align-items: flex-end; gap: 6px 12px; }
figure .panel { flex-flow: column; align-items: center; gap: 0; max-width: 100%; margin-bottom: 8px; font-size: 14px; }
figcaption { margin-top: 6px; font-size: 13.5px; }
svg { max-width: 100%; height: auto; font-size: 12px; }
)";

// The zooms give text of 9 pt, and fit the screen's 1000 px of pictures across the sheet.
constexpr const char* print_rules = R"(
@page { size: A4; margin: 14mm 14mm 17mm; color: #586474; font: 8pt sans-serif;
        @bottom-right { content: "Page " counter(page) " of " counter(pages); white-space: nowrap; } }
@media print {
body { zoom: 0.78; max-width: none; padding: 0; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
figure > div { zoom: 0.88; }
svg { max-height: 800px; }
nav { display: none; }
h2 { margin-top: 26px; }
th, td { padding: 3px 7px; }
table { margin: 14px 0; }
details::details-content { content-visibility: visible; }
summary { display: block; color: inherit; font-size: 16px; font-weight: 600; }
h2, h3, summary, caption, thead, h2 + p, h3 + p { break-after: avoid; }
figcaption, tbody, tbody tr:nth-child(2), tbody tr:last-child { break-before: avoid; }
p, tr, li, svg, figure, figcaption, .panel, .facts, .tiles, .pass, .fail { break-inside: avoid; }
figure:has(.panel:nth-child(3)) { break-inside: auto; }
table:not(:has(tr:nth-child(5))) { break-inside: avoid; }
}
)";

/// The start of a text, with nothing in it that could end a string or the style element.
std::string css_excerpt(std::string_view text) {
    constexpr std::size_t most_letters = 90;
    std::string result;
    std::size_t letters = 0;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        const bool continues_letter = (byte & 0xC0U) == 0x80U;
        if (!continues_letter && ++letters > most_letters) {
            return result + "…";
        }
        const bool is_plain = byte >= 0x80 || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        result += is_plain ? std::string(1, c) : fmt::format("\\{:x} ", byte);
    }
    return result;
}

}  // namespace

std::string style_sheet(std::string_view title) {
    return fmt::format("{}{}@page {{ @bottom-left {{ content: \"{}\"; }} }}\n", screen_rules, print_rules,
                       css_excerpt(title));
}

}  // namespace biela::output::page
