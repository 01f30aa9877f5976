#include "helpers/flattening.hpp"

namespace svgnorm::test {
namespace {

const std::string wedge = "d='M0 0h4v2z'";
const std::string flat_wedge = R"(d="M0 0L4 0L4 2Z")";

std::string root_tag_of(const Flat& flat) {
  return flat.text.substr(40, flat.text.find('>') - 40);
}

TEST(Flatten, StructureBecomesPaths) {
  expect_flat(
      {{"<defs><path id='p' " + wedge +
            "/><g id='two'><use href='#p'/><use href='#p' x='10'/></g></defs><use href='#two' "
            "y='5' fill='teal'/>",
        R"(<path d="M0 5L4 5L4 7Z" fill="#008080"/><path d="M10 5L14 5L14 7Z" fill="#008080"/>)"},
       {"<symbol id='s' viewBox='1 1 4 2'><path d='M1 1h4v2z'/></symbol><use href='#s' width='8' "
        "height='8'/>",
        R"(<path d="M0 2L8 2L8 6Z"/>)"},
       {"<switch><g systemLanguage='xx'/><a><path " + wedge +
            "/></a><rect width='9' height='9'/></switch>",
        "<path " + flat_wedge + "/>"},
       {"<marker id='m' overflow='visible' orient='auto'><path fill='context-stroke' " + wedge +
            "/></marker><path d='M9 0v9' stroke='red' marker-end='url(#m)'/>",
        R"(<path d="M9 0L9 9" fill="none" stroke="#f00"/><path d="M9 9L9 13L7 13Z" fill="#f00"/>)"},
       {"<g id='a'><use href='#b'/></g><g id='b'><use href='#a'/></g><use id='c' "
        "href='#c'/><path " +
            wedge + "/>",
        "<path " + flat_wedge + "/>"},
       {"<path " + wedge + " display='none'/><path " + wedge + " visibility='hidden'/><path " +
            wedge + " fill='none'/><g opacity='0'><path " + wedge +
            "/></g>"
            "<path " +
            wedge + " transform='translate(200)'/>",
        ""}});
}

TEST(Flatten, StylesBecomeAttributes) {
  expect_flat(
      {{"<style>:root{--ink:#246}</style><path " + wedge +
            " style='fill:var(--paper,#fc6);stroke:var(--ink);stroke-width:calc(2px + 3px)'/>",
        "<path " + flat_wedge + R"( fill="#fc6" stroke="#246" stroke-width="5"/>)"},
       {"<path " + wedge + " fill='light-dark(#000,#fff)'/><path " + wedge +
            " fill='currentColor'/><path " + wedge +
            " fill='currentColor' color='rgb(0 0 255/.5)'/>",
        "<path " + flat_wedge + R"( fill="#000"/><path )" + flat_wedge +
            R"( fill="currentColor"/><path )" + flat_wedge +
            R"( fill="#00f" fill-opacity="0.5"/>)"},
       {"<path " + wedge + " stroke='red' paint-order='stroke'/>",
        "<path " + flat_wedge + R"( fill="none" stroke="#f00"/><path )" + flat_wedge + "/>"},
       {"<path d='M0 1h8' stroke='red' stroke-dasharray='1' pathLength='4' transform='scale(2)'/>",
        R"(<path d="M0 2L16 2" fill="none" stroke="#f00" stroke-width="2" stroke-dasharray="4"/>)"},
       {"<linearGradient id='s'><stop stop-color='red'/><stop "
        "offset='1'/></linearGradient><linearGradient id='g' "
        "href='#s'/><path fill='url(#g)' " +
            wedge + " transform='translate(5)'/>",
        R"(<defs><linearGradient id="gradient-92a9278b7916" gradientUnits="userSpaceOnUse" x1="5" y1="0" x2="9" y2="0"><stop offset="0" stop-color="#f00"/><stop offset="1" stop-color="#000"/></linearGradient></defs>)"
        R"x(<path d="M5 0L9 0L9 2Z" fill="url(#gradient-92a9278b7916)"/>)x"}});
}

TEST(Flatten, OpacityKeepsAGroupOnlyWherePathsOverlap) {
  expect_flat({{"<g opacity='.5'><path " + wedge + "/><path d='M9 0h4v2z'/></g>",
                "<path " + flat_wedge +
                    R"( fill-opacity="0.5"/><path d="M9 0L13 0L13 2Z" fill-opacity="0.5"/>)"},
               {"<g opacity='.5'><path " + wedge + "/><path " + wedge + "/></g>",
                R"(<g opacity="0.5"><path )" + flat_wedge + "/><path " + flat_wedge + "/></g>"}});
}

TEST(Flatten, KeepsNamesAndNoticesAsText) {
  const Flat flat =
      flatten_svg("<!-- Copyright somebody --><!-- made by an editor --><svg "
                  "xmlns='http://www.w3.org/2000/svg' xmlns:inkscape='urn:i' viewBox='0 0 100 100' "
                  "class='icon' aria-label='a&quot;&lt;b' "
                  "inkscape:version='1'><title>&lt;/title&gt; &amp; co</title>"
                  "<g inkscape:groupmode='layer' inkscape:label='guides' display='none'><path " +
                  wedge +
                  "/></g>"
                  "<g inkscape:groupmode='layer' inkscape:label='cut'><path id='p' " +
                  wedge + "/></g></svg>");
  EXPECT_EQ(flat.body,
            "<!-- Copyright somebody --><title>&lt;/title&gt; &amp; co</title>"
            R"(<g id="cut" inkscape:groupmode="layer" inkscape:label="cut"><path id="p" )" +
                flat_wedge + "/></g>");
  EXPECT_TRUE(root_tag_of(flat).ends_with(R"(class="icon" aria-label="a&quot;&lt;b")"));
}

TEST(Flatten, SizesAndUnits) {
  const auto flat = [](const std::string& root, const std::string& data, std::string_view options) {
    return flatten_svg("<svg " + root + "><path d='" + data + "'/></svg>", flattening(options));
  };
  const Flat icon =
      flat("viewBox='0 -960 960 960' width='24' height='24'", "M200-200v-560h560z", "--size 24");
  EXPECT_EQ(root_tag_of(icon), R"(width="24" height="24" viewBox="0 0 24 24")");
  EXPECT_EQ(icon.body, R"(<path d="M5 19L5 5L19 5Z"/>)");

  const Flat sheet =
      flat("width='2in' height='1.5in' viewBox='0 0 144 108'", "M36 36h72v36z", "--units mm");
  EXPECT_EQ(root_tag_of(sheet), R"(width="50.8mm" height="38.1mm" viewBox="0 0 50.8 38.1")");
  EXPECT_EQ(sheet.body + sheet.warnings, R"(<path d="M12.7 12.7L38.1 12.7L38.1 25.4Z"/>)");

  const Flat guessed = flat("viewBox='0 0 96 96'", "M0 0h9v9z", "--units mm");
  EXPECT_EQ(attribute_in(guessed.text, "width"), "25.4mm");
  EXPECT_TRUE(contains(guessed.warnings, "--dpi"));
  const Flat told = flat("viewBox='0 0 96 96'", "M0 0h9v9z", "--units mm --dpi 72");
  EXPECT_EQ(attribute_in(told.text, "width") + told.warnings, "33.8667mm");

  const Flat wide = flat("viewBox='0 0 10 10' width='40' height='20'", "M0 0h9v9z", {});
  EXPECT_EQ(attribute_in(wide.text, "viewBox") + wide.body,
            R"(0 0 20 10<path d="M5 0L14 0L14 9Z"/>)");
  EXPECT_TRUE(contains(flat("", "M0 0h9v9z", {}).warnings, "no size"));
}

TEST(Flatten, KeepsWhatCannotBePathsWithOneWarningEach) {
  const Flat flat = flatten_body(
      "<style>.t{fill:red} path:hover{fill:blue} @media print{path{fill:gold}}</style><filter "
      "id='f'><feGaussianBlur stdDeviation='1'/></filter>"
      "<pattern id='p' width='1' height='1'><circle r='1'/></pattern><mask id='m'><rect width='9' "
      "height='9' fill='gray'/><circle r='2' fill='silver'/></mask>"
      "<g font-size='7' transform='scale(2)'><text class='t'>a <tspan>b</tspan> "
      "<tspan>c</tspan></text><text>d</text></g><image width='5' height='5' href='a.png'/>"
      "<path " +
      wedge + " filter='url(#f)'/><path " + wedge +
      " fill='url(#p)' mask='url(#m)'><set attributeName='opacity' to='0' begin='click'/></path>");
  EXPECT_TRUE(contains(
      flat.body,
      R"x(<text transform="matrix(2 0 0 2 0 0)" style="fill:red;font-size:7px">a <tspan>b</tspan> <tspan>c</tspan></text>)x"));
  using Kinds = std::map<std::string, std::size_t>;
  EXPECT_EQ(flat.counts.kept,
            (Kinds{{"filter", 1}, {"image", 1}, {"mask", 1}, {"pattern", 1}, {"text", 2}}));
  EXPECT_EQ(count_of(flat.warnings, "\n"), 8) << flat.warnings;
}

TEST(Flatten, ScriptsAreGoneFromKeptPartsToo) {
  const Flat flat =
      flatten_body("<script>evil()</script><metadata><script>evil()</script></metadata>"
                   "<text onclick='evil()'><a href=' java&#9;script:evil()'>a</a><set "
                   "attributeName='x' onbegin='evil()'/></text>"
                   "<foreignObject width='9' height='9'><p xmlns='http://www.w3.org/1999/xhtml' "
                   "ONLOAD='evil()'><script>evil()</script>"
                   "<iframe srcdoc='evil()'/>b</p></foreignObject>");
  EXPECT_FALSE(contains(flat.text, "evil")) << flat.text;
  EXPECT_TRUE(contains(flat.text, "b</p>"));
  EXPECT_TRUE(contains(flat.warnings, "scripts"));
}

TEST(Flatten, MarkupInEntitiesIsDrawn) {
  EXPECT_EQ(flatten_svg("<!DOCTYPE svg [<!ENTITY e \"<path " + wedge +
                        "/>\">]><svg viewBox='0 0 100 100'>&e;</svg>")
                .body,
            "<path " + flat_wedge + "/>");
}

TEST(Flatten, AnotherFileIsNamedAndNotOpened) {
  EXPECT_TRUE(contains(flatten_body("<use href='other.svg#a'/>").warnings, "other.svg#a"));
}

} // namespace
} // namespace svgnorm::test
