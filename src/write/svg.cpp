// A scene as SVG.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/words.hpp"
#include "poly/system_access.hpp"
#include "poly/tolerances.hpp"
#include "write/diagram.hpp"
#include "write/fit_plot.hpp"
#include "write/fixed.hpp"
#include "write/profile.hpp"
#include "write/scene.hpp"
#include "write/words.hpp"
#include "write/write.hpp"

namespace isoroot {
namespace write {
namespace {

// In pixels. The frame is a square, with the legend on its right.
constexpr double frame_left = 100;
constexpr double frame_top = 44;
constexpr double frame_size = 560;
constexpr double frame_bottom = frame_top + frame_size;
constexpr double legend_left = frame_left + frame_size + 18;
constexpr double picture_width = legend_left + 222;
constexpr double picture_height = frame_bottom + 58;
constexpr double crowd_distance = 4;
constexpr double panel_gap = 64;  // It holds the labels and the title of an axis.

constexpr std::size_t most_crowd_labels = 40;
constexpr std::size_t most_dots_on_a_line = 40;
constexpr std::size_t most_legend_lines = 24;
constexpr std::size_t longest_offset = 48;
constexpr std::size_t longest_list = 18;  // Of names, in a line of the legend.

// Okabe and Ito's colours, which stay distinct with colour blindness.
constexpr std::array<const char*, most_curves> curve_colours = {"#0072b2", "#d55e00", "#009e73",
                                                                "#cc79a7", "#e69f00", "#56b4e9"};

constexpr const char* further_colour = "#aaa";

std::string xml_text(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>') {
      out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : "&gt;";
    } else if (static_cast<unsigned char>(c) < 0x20) {
      out += "\uFFFD";
    } else {
      out += c;
    }
  }
  return out;
}

std::string attribute(const char* name, double value) {
  return ' ' + std::string(name) + "=\"" + fixed(value, 1) + '"';
}

Spot pixel(const Spot& spot) {
  return {frame_left + spot.x * frame_size, frame_bottom - spot.y * frame_size};
}

// The part of the frame's height that a scene takes.
struct Band {
  double foot = 0, height = 1;

  [[nodiscard]] Spot pixel_of(const Spot& spot) const {
    return pixel({spot.x, foot + spot.y * height});
  }
};

std::string axis_title(const std::string& name, std::string offset) {
  if (offset.empty()) return name;
  if (offset.size() > longest_offset) {
    offset.replace(longest_offset / 2, offset.size() - longest_offset, "\u2026");
  }
  return offset[0] == '-' ? name + " + " + offset.substr(1) : name + " \u2212 " + offset;
}

std::string fixed_note(const std::vector<std::string>& names) {
  const std::string list = joined(names);
  return (list.size() <= longest_list ? list : counted(names.size(), "fixed unknown")) + " put in";
}

// The places at which several roots would look like one, and how many they are.
std::vector<std::pair<Spot, std::size_t>> crowds_of(std::vector<Spot> spots) {
  std::sort(spots.begin(), spots.end(), [](const Spot& a, const Spot& b) { return a.x < b.x; });
  const double reach = crowd_distance / frame_size;
  std::vector<std::pair<Spot, std::size_t>> crowds;
  for (const Spot& spot : spots) {
    auto crowd = crowds.rbegin();
    const auto in_reach = [&] { return crowd != crowds.rend() && spot.x - crowd->first.x < reach; };
    while (in_reach() && std::abs(spot.y - crowd->first.y) >= reach) ++crowd;
    if (in_reach()) {
      ++crowd->second;
    } else {
      crowds.emplace_back(spot, 1);
    }
  }
  std::erase_if(crowds, [](const auto& crowd) { return crowd.second == 1; });
  return crowds;
}

bool labels_fit(const std::vector<std::pair<Spot, std::size_t>>& crowds) {
  if (crowds.size() > most_crowd_labels) return false;
  for (std::size_t i = 0; i < crowds.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Spot a = pixel(crowds[i].first);
      const Spot b = pixel(crowds[j].first);
      if (std::abs(a.x - b.x) < 24 && std::abs(a.y - b.y) < 12) return false;
    }
  }
  return true;
}

class SvgWriter {
 public:
  std::string document(const Scene& scene, const std::string& title) && {
    open(title);
    axes(scene, ruler_for(scene.x));
    curves(scene);
    marks(scene);
    if (!scene.fixed.empty()) legend(fixed_note(scene.fixed));
    return std::move(out_) + "</svg>\n";
  }

  std::string document(const SweepScene& scene) && {
    const Scene& frame = scene.frame;
    open(scene.is_map ? "The number of real roots"
                      : "The real roots: " + frame.y_name + " over " + frame.x_name);
    axes(frame, ruler_for(frame.x));
    patches(scene.patches);
    const std::string colour = std::string(" fill=\"") + curve_colours[0] + '"';
    out_ += "<g" + colour + ">\n";
    const double radius = frame.roots.size() + scene.not_stable.size() > 100 ? 1.8 : 3.5;
    for (const Spot& root : frame.roots) dot(pixel(root), radius, "");
    out_ += "</g>\n";
    if (!frame.roots.empty())
      dot(legend(scene.has_rates ? "stable" : "proved real root"), 3.5, colour);
    const std::string hollow = std::string(R"( fill="white" stroke=")") + curve_colours[1] + '"';
    for (const Spot& root : scene.not_stable) dot(pixel(root), radius, hollow);
    if (!scene.not_stable.empty()) dot(legend("unstable or undecided"), 3.5, hollow);
    if (scene.has_roots_outside) legend("far roots are not shown");
    return std::move(out_) + "</svg>\n";
  }

  std::string document(const Profiles& profiles, std::size_t roots, const std::string& title) && {
    open(title);
    const double gap = panel_gap / frame_size;
    const double step = (1 + gap) / static_cast<double>(profiles.panels.size());
    Band band{1 + gap, step - gap};
    for (const Scene& panel : profiles.panels) {
      band.foot -= step;
      Ruler indices = ruler_for(panel.x);
      std::erase_if(indices.ticks, [&](const Tick& tick) {
        const double index = panel.x.at(tick.share, Float::least_precision).to_double();
        return std::abs(index - std::round(index)) > 0.01;
      });
      axes(panel, indices, band);
      for (std::size_t k = panel.curves.size(); k-- > 0;)
        profile(panel.curves[k], k < most_curves ? curve_colours[k] : further_colour, band);
    }
    const std::size_t drawn = std::min(roots, most_profiles);
    for (std::size_t k = 0; k < std::min(drawn, most_curves); ++k)
      legend_line("root " + std::to_string(k + 1), curve_colours[k]);
    if (drawn > most_curves) legend_line(counted(drawn - most_curves, "more root"), further_colour);
    if (roots > drawn) legend(counted(roots - drawn, "root") + " not drawn");
    if (profiles.hidden > 0) legend(counted(profiles.hidden, "unknown") + " not drawn");
    return std::move(out_) + "</svg>\n";
  }

  std::string document(const Scene& fit, const std::string& title, const std::string& mark) && {
    constexpr std::string_view filled = R"( fill="black" stroke="white" stroke-width="0.6")";
    open(title);
    axes(fit, ruler_for(fit.x));
    const double radius = fit.roots.size() > 100 ? 2.4 : 4;
    for (const Spot& spot : fit.roots) dot(pixel(spot), radius, filled);
    dot(legend(mark), radius, filled);
    for (const std::vector<Polyline>& curve : fit.curves) {
      path(curve, curve_colours[1]);
      legend_line("fitted curve", curve_colours[1]);
    }
    return std::move(out_) + "</svg>\n";
  }

  std::string document(const Diagram& diagram) && {
    const Scene& frame = diagram.frame;
    open((diagram.has_rates ? "The steady states: " : "The real roots: ") + frame.y_name +
         " over " + frame.x_name + (diagram.is_incomplete ? "; the answer is incomplete" : ""));
    patches(diagram.undecided);
    axes(frame, ruler_for(frame.x));
    branches(diagram);
    events(diagram.marks);
    if (diagram.is_clipped) legend("some parts are out of view");
    return std::move(out_) + "</svg>\n";
  }

 private:
  static std::string rectangle(const Spot& from, const Spot& to) {
    return "<rect" + attribute("x", from.x) + attribute("y", to.y) +
           attribute("width", to.x - from.x) + attribute("height", from.y - to.y);
  }
  static std::string frame() { return rectangle(pixel({0, 0}), pixel({1, 1})); }

  void open(const std::string& title) {
    const std::string size =
        attribute("width", picture_width) + attribute("height", picture_height);
    out_ = R"(<svg xmlns="http://www.w3.org/2000/svg")" + size + " viewBox=\"0 0 " +
           fixed(picture_width, 0) + ' ' + fixed(picture_height, 0) +
           "\" font-family=\"sans-serif\" font-size=\"13\">\n<title>" + xml_text(title) +
           "</title>\n";
    out_ += "<rect" + size + " fill=\"white\"/>\n";
    out_ += "<clipPath id=\"frame\">" + frame() + "/></clipPath>\n";
    label({frame_left, frame_top - 16}, title, R"( font-size="16")");
  }

  // More roots are darker.
  void patches(const std::vector<Patch>& all) {
    std::map<std::optional<std::uint64_t>, std::string> groups;
    for (const Patch& patch : all)
      groups[patch.real_roots] += rectangle(pixel(patch.from), pixel(patch.to)) + "/>\n";
    const std::size_t counts = groups.size() - groups.count(std::nullopt);
    std::size_t rank = 0;
    for (const auto& [roots, rectangles] : groups) {
      const double depth = counts < 2 ? 0.5 : 1.0 * rank / (counts - 1.0);
      const std::string colour = !roots ? "#f4b183"
                                        : "rgb(" + fixed(222 - 214 * depth, 0) + ',' +
                                              fixed(235 - 166 * depth, 0) + ',' +
                                              fixed(247 - 99 * depth, 0) + ')';
      std::optional<Spot> key;
      if (!roots || rank % (1 + counts / most_legend_lines) == 0)
        key = legend(roots ? counted(*roots, "real root") : "incomplete");
      out_.append(R"(<g shape-rendering="crispEdges" fill=")").append(colour).append("\">\n");
      out_ += rectangles;
      if (key) out_ += rectangle({key->x - 8, key->y + 8}, {key->x + 8, key->y - 8}) + "/>\n";
      out_ += "</g>\n";
      rank += roots ? 1 : 0;
    }
  }

  void label(const Spot& at, std::string_view text, std::string_view style = "") {
    out_.append("<text").append(attribute("x", at.x)).append(attribute("y", at.y)).append(style);
    out_.append(">").append(xml_text(text)).append("</text>\n");
  }

  void line(const Spot& from, const Spot& to, const char* colour, double width = 1) {
    out_ += "<line" + attribute("x1", from.x) + attribute("y1", from.y) + attribute("x2", to.x) +
            attribute("y2", to.y) + attribute("stroke-width", width) + " stroke=\"" + colour +
            "\"/>\n";
  }

  void dot(const Spot& at, double radius, std::string_view style) {
    out_ += "<circle" + attribute("cx", at.x) + attribute("cy", at.y) + attribute("r", radius);
    out_.append(style).append("/>\n");
  }

  // Adds a line to the legend, and returns the place for its symbol.
  Spot legend(std::string_view text) {
    legend_height_ += 22;
    label({legend_left + 30, legend_height_ + 4}, text);
    return {legend_left + 11, legend_height_};
  }

  void legend_line(std::string_view text, const char* colour) {
    const Spot key = legend(text);
    line({key.x - 11, key.y}, {key.x + 11, key.y}, colour, 2);
  }

  void axes(const Scene& scene, const Ruler& across, const Band& band = {}) {
    const Ruler upward = ruler_for(scene.y);
    const auto colour = [](const Tick& tick, const Ruler& ruler) {
      return tick.label == "0" && ruler.offset.empty() ? "#999" : "#e6e6e6";
    };
    for (const Tick& tick : across.ticks) {
      const Spot foot = band.pixel_of({tick.share, 0});
      line({foot.x, foot.y + 5}, band.pixel_of({tick.share, 1}), colour(tick, across));
      label({foot.x, foot.y + 20}, tick.label, R"( text-anchor="middle")");
    }
    for (const Tick& tick : upward.ticks) {
      const Spot foot = band.pixel_of({0, tick.share});
      line({foot.x - 5, foot.y}, band.pixel_of({1, tick.share}), colour(tick, upward));
      label({foot.x - 8, foot.y + 4}, tick.label, R"( text-anchor="end")");
    }
    const Spot middle = band.pixel_of({0.5, 0.5});
    const Spot corner = band.pixel_of({0, 0});
    label({middle.x, corner.y + 44}, axis_title(scene.x_name, across.offset),
          R"( text-anchor="middle" font-size="15")");
    label({-middle.y, 18}, axis_title(scene.y_name, upward.offset),
          R"*( text-anchor="middle" font-size="15" transform="rotate(-90)")*");
    out_ += rectangle(corner, band.pixel_of({1, 1})) + " fill=\"none\" stroke=\"#444\"/>\n";
  }

  void path(const std::vector<Polyline>& lines, const char* colour, const Band& band = {}) {
    out_ += R"*(<path clip-path="url(#frame)" fill="none" stroke-width="1.8" )*";
    out_.append(R"(stroke-linecap="round" stroke-linejoin="round" stroke=")");
    out_.append(colour).append("\" d=\"");
    for (const Polyline& polyline : lines) {
      for (const Spot& spot : polyline) {
        const Spot at = band.pixel_of(spot);
        out_ += &spot == polyline.data() ? 'M' : 'L';
        out_.append(fixed(at.x, 1)).append(" ").append(fixed(at.y, 1));
      }
    }
    out_ += "\"/>\n";
  }

  void profile(const std::vector<Polyline>& lines, const char* colour, const Band& band) {
    path(lines, colour, band);
    out_.append("<g fill=\"").append(colour).append("\">\n");
    for (const Polyline& polyline : lines) {
      if (polyline.size() > most_dots_on_a_line) continue;
      for (const Spot& spot : polyline) dot(band.pixel_of(spot), 2.8, "");
    }
    out_ += "</g>\n";
  }

  void curves(const Scene& scene) {
    for (std::size_t k = 0; k < scene.curves.size(); ++k) {
      const bool seen = !scene.curves[k].empty();
      legend_line(
          "equation " + std::to_string(scene.equations[k]) + (seen ? "" : " (no sign change)"),
          curve_colours[k]);
      if (seen) path(scene.curves[k], curve_colours[k]);
    }
    if (scene.equations.size() > scene.curves.size()) {
      legend(counted(scene.equations.size() - scene.curves.size(), "equation") + " not drawn");
    }
  }

  void branches(const Diagram& diagram) {
    for (const std::optional<bool> stable : {std::optional(true), {false}, {}}) {
      std::vector<Polyline> lines;
      for (const Diagram::Line& branch : diagram.lines) {
        if (branch.stable == stable) lines.push_back(branch.spots);
      }
      if (lines.empty()) continue;
      const bool is_solid = !diagram.has_rates || stable == true;
      const char* const colour = is_solid             ? curve_colours[0]
                                 : stable.has_value() ? curve_colours[1]
                                                      : "#777";
      const Spot key = legend(!diagram.has_rates    ? "real roots"
                              : !stable.has_value() ? "stability undecided"
                              : *stable             ? "stable"
                                                    : "unstable");
      out_ += is_solid ? "<g>\n" : "<g stroke-dasharray=\"6 5\">\n";
      path(lines, colour);
      line({key.x - 11, key.y}, {key.x + 11, key.y}, colour, 2);
      out_ += "</g>\n";
    }
  }

  void events(const std::vector<Diagram::Mark>& all) {
    // For each Event::Kind: its words, and the outline of its symbol from its centre.
    static constexpr std::array<std::pair<const char*, const char*>, 6> symbols{{
        {"fold", R"(m-4.5 0a4.5 4.5 0 0 0 9 0a4.5 4.5 0 0 0-9 0" fill="black)"},
        {"branches cross", R"(m0-6l6 6-6 6-6-6z" fill="white)"},
        {"Hopf point", R"(m-4.5-4.5h9v9h-9z" fill="#f0e442)"},
        {"root meets a border", R"(m0-6l5.5 10h-11z" fill="white)"},
        {"root escapes to infinity", R"(m0-8v16" stroke-dasharray="1 3)"},
        {"degenerate roots", R"(m-5-5l10 10m0-10l-10 10)"},
    }};
    for (std::size_t kind = 0; kind < symbols.size(); ++kind) {
      const auto draw = [&](const Spot& at, std::string_view outline) {
        out_.append(R"(<path stroke="black" stroke-width="1.3" d="M)").append(fixed(at.x, 1));
        out_.append(" ").append(fixed(at.y, 1)).append(outline).append("\"/>\n");
      };
      bool is_shown = false;
      for (const Diagram::Mark& mark : all) {
        if (static_cast<std::size_t>(mark.kind) != kind) continue;
        is_shown = true;
        const Spot at = pixel({mark.x, mark.y.value_or(1)});
        if (!mark.y) draw(at, 'v' + fixed(frame_size, 0) + R"(" stroke-dasharray="1 3)");
        if (mark.y || mark.kind != Event::Kind::infinity) draw(at, symbols.at(kind).second);
      }
      if (is_shown) draw(legend(symbols.at(kind).first), symbols.at(kind).second);
    }
  }

  void marks(const Scene& scene) {
    constexpr std::string_view filled = R"( fill="black" stroke="white")";
    constexpr std::string_view hollow = R"( fill="none" stroke="black" stroke-width="1.5")";
    const double radius = scene.roots.size() > 200 ? 2.8 : 4.5;
    for (const Spot& root : scene.roots) dot(pixel(root), radius, filled);
    for (const Spot& root : scene.singular) dot(pixel(root), 6, hollow);
    if (!scene.roots.empty()) dot(legend("proved real root"), radius, filled);
    if (!scene.singular.empty()) dot(legend("singular root (no box)"), 6, hollow);

    const std::vector<std::pair<Spot, std::size_t>> crowds = crowds_of(scene.roots);
    if (!labels_fit(crowds)) {
      legend("some roots hide others");
    } else if (!crowds.empty()) {
      for (const auto& [spot, count] : crowds) {
        label({pixel(spot).x + 6, pixel(spot).y - 7}, "\u00D7" + std::to_string(count));
      }
      const Spot key = legend("n roots at one mark");
      label({key.x, key.y + 4}, "\u00D7n", R"( text-anchor="middle")");
    }
  }

  std::string out_;
  double legend_height_ = frame_top - 12;
};

}  // namespace

std::string to_svg(const Diagram& diagram) { return SvgWriter().document(diagram); }

std::string to_svg(const SweepScene& scene) { return SvgWriter().document(scene); }

std::string fit_svg(const Scene& scene, const std::string& title, const std::string& mark) {
  return SvgWriter().document(scene, title, mark);
}

}  // namespace write

std::string to_svg(const System& system, const Options& options, const Result& result,
                   const std::vector<std::string>& axes, const Stop& stop) {
  std::string title = counted(result.real_roots.size(), "proved real root");
  if (result.outside_region > 0) title += " kept for the region";
  if (result.completeness == Completeness::incomplete) title += "; the answer is incomplete";
  if (const auto profiles = axes.empty() ? write::profiles_of(result) : std::nullopt)
    return write::SvgWriter().document(*profiles, result.real_roots.size(), title);
  const WrittenSystem& written = SystemAccess::exact(system);
  if (has_tolerances(written)) title += ", at the centre of the tolerances";
  const write::Scene scene = write::compose(
      has_tolerances(written) ? at_data(*written.model) : written, options, result, axes, stop);
  if (scene.hidden > 0) title += " (2 of " + std::to_string(2 + scene.hidden) + " unknowns shown)";
  return write::SvgWriter().document(scene, title);
}

}  // namespace isoroot
