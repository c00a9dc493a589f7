#include "formats/opendrive/road_xml.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "formats/layout/svg_labels.hpp"
#include "gameplay/lanes/trajectory.hpp"
#include "model/derived/ground.hpp"

namespace cardo {
namespace {

std::string mark_xml(std::string_view type) {
  return fmt::format(
      R"(<roadMark sOffset="0" type="{}" weight="standard" color="standard" width="{}" laneChange="{}"/>)", type,
      type == "none" ? 0 : 0.16, type == "broken" || type == "none" ? "both" : "none");
}

std::string lane_xml(const LaneXml& lane) {
  std::string text = fmt::format(R"(<lane id="{}" type="{}" level="false">)", lane.id, lane.band.type);
  if (!lane.links.empty()) text += "<link>" + lane.links + "</link>";
  text += fmt::format(R"(<width sOffset="0" a="{:.4f}" b="{:.6f}" c="0" d="0"/>{})", lane.band.width, lane.widening,
                      mark_xml(lane.outer_mark));
  if (lane.speed) text += fmt::format(R"(<speed sOffset="0" max="{:.2f}" unit="m/s"/>)", *lane.speed);
  if (lane.band.type == "sidewalk")
    text += fmt::format(R"(<height sOffset="0" inner="{0}" outer="{0}"/>)", Ground::kKerb);
  return text + "</lane>\n";
}

}  // namespace

std::string course_xml(const Alignment& axis, const Track& track) {
  std::string text = "<planView>\n";
  double station = 0;
  for (const Arc& arc : axis) {
    const double start = std::exchange(station, station + arc.length);
    if (arc.length < 1e-4) continue;
    text += fmt::format(R"(<geometry s="{:.6f}" x="{:.4f}" y="{:.4f}" hdg="{:.7f}" length="{:.6f}">{}</geometry>)"
                        "\n",
                        start < 1e-3 ? 0 : start, arc.start.at.x, arc.start.at.y,
                        angle_between({1, 0}, arc.start.heading), arc.length,
                        arc.curvature == 0 ? "<line/>" : fmt::format(R"(<arc curvature="{:.9g}"/>)", arc.curvature));
  }
  text += "</planView>\n<elevationProfile>\n";
  Track profile;
  for (const glm::dvec3& point : track)
    profile.emplace_back(station * count_of(profile) / (count_of(track) - 1), 0, point.z);
  profile = thinned(profile);
  for (int i = 1; i < count_of(profile); ++i) {
    const glm::dvec3 step = profile[i] - profile[i - 1];
    text += fmt::format(R"(<elevation s="{:.4f}" a="{:.3f}" b="{:.6f}" c="0" d="0"/>)"
                        "\n",
                        profile[i - 1].x, profile[i - 1].z, step.z / step.x);
  }
  return text + "</elevationProfile>\n";
}

std::string lanes_xml(const std::vector<LaneXml>& lanes, std::string_view centre_mark, double offset, double drift) {
  std::array<std::string, 2> sides;
  for (const LaneXml& lane : lanes) sides.at(lane.id > 0 ? 0 : 1) += lane_xml(lane);
  return fmt::format(R"(<lanes>
<laneOffset s="0" a="{:.4f}" b="{:.6f}" c="0" d="0"/>
<laneSection s="0">
{}<center><lane id="0" type="none" level="false">{}</lane></center>
<right>
{}</right>
</laneSection>
</lanes>
)",
                     offset, drift, sides[0].empty() ? "" : "<left>\n" + sides[0] + "</left>\n", mark_xml(centre_mark),
                     sides[1]);
}

std::string road_link_xml(std::string_view element, int road, bool is_at_end) {
  return fmt::format(R"(<{} elementType="road" elementId="{}" contactPoint="{}"/>)", element, road,
                     is_at_end ? "end" : "start");
}

std::string attribute_text(const std::string& text) {
  std::string safe;
  for (const char letter : xml_text(text)) safe += letter == '"' ? "&#34;" : std::string(1, letter);
  return safe;
}

}  // namespace cardo
