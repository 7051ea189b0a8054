// The frame and the look of the HTML pages.
#pragma once

#include <vector>

#include "reports/markup.hpp"

namespace kappacert::audit {

constexpr auto page_style = R"(
body { font: 16px/1.45 system-ui, sans-serif; color: #1c2329; background: #fff; max-width: 62rem;
       margin: 0 auto; padding: 1rem 1.2rem 3rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; margin-bottom: .3rem; }
h2 { border-top: 2px solid #1c2329; padding-top: .7rem; margin: 2.2rem 0 .6rem; font-size: 1.3rem; }
h3 { font-size: 1rem; margin: 0 0 .4rem; }
a { color: #005a8d; }
code, .digits { font-family: ui-monospace, "DejaVu Sans Mono", monospace; font-size: .85rem; }
.headline .digits { font-size: 1.1rem; }
.published { text-decoration: underline 2px #0072b2; text-underline-offset: 3px; }
.proved { background: #c9f0dc; font-weight: bold; }
.open, .note, dt, figcaption, .model p { color: #5b6670; }
.verdict { padding: .1em .5em; border-radius: .3em; color: #fff; white-space: nowrap; background: #b3261e; }
.verdict.verified { background: #0a7149; }
.verdict.undecided { background: #8a5a00; }
.verdict.skipped { background: #5b6670; }
article { border: 1px solid #d3d9de; border-radius: .4rem; padding: .7rem .9rem; margin: .7rem 0;
          break-inside: avoid; }
dl { display: grid; grid-template-columns: 7.5rem minmax(0, 1fr); gap: .2rem .8rem; margin: 0; }
dd { margin: 0; }
.note { font-size: .85rem; }
table { border-collapse: collapse; margin: 1rem 0; }
th, td { text-align: left; padding: .2rem 1.2rem .2rem 0; border-bottom: 1px solid #d3d9de; }
.model { display: flex; flex-wrap: wrap; gap: .5rem 2rem; margin-bottom: 1rem; }
.model > div { flex: 1 1 18rem; }
.model p { margin: 0 0 .2rem; font-size: .85rem; }
.tiles { display: flex; flex-wrap: wrap; gap: .4rem .7rem; margin-bottom: .6rem; }
figure { margin: 0; text-align: center; font-size: .75rem; }
svg { max-width: 100%; height: auto; vertical-align: middle; stroke: #7d8891; stroke-width: 1; }
pre { font: .8rem/1.2 ui-monospace, "DejaVu Sans Mono", monospace; margin: .3rem 0; overflow-x: auto; }
.entry { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: .3rem 1.5rem; }
.entry h3 { grid-column: 1 / -1; margin: 0; }
.entry dl { grid-template-columns: 5.2rem minmax(0, 1fr); align-content: start; }
details { margin-bottom: .2rem; }
summary { cursor: pointer; }
@media (max-width: 50rem) { .entry { display: block; } }
@media (max-width: 36rem) { dl { display: block; } dd { margin-bottom: .3rem; } }
)";

/// One page that loads nothing and runs no script.
inline std::string html_page(const std::string& title, const std::string& body) {
  constexpr auto settings = R"(<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
)";
  const std::string head =
      settings + element("title", {}, markup_text(title)) + element("style", {}, page_style);
  return "<!DOCTYPE html>\n" +
         element("html", {{"lang", "en"}}, element("head", {}, head) + element("body", {}, body)) + '\n';
}

inline std::string code_element(const std::string& text) { return element("code", {}, markup_text(text)); }

/// On one line of markup, so that it fits in a cell of a Markdown table too.
inline std::string lines_element(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += (text.empty() ? "" : "<br>") + markup_text(line);
  return element("pre", {}, text);
}

}  // namespace kappacert::audit
