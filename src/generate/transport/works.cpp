#include "generate/transport/works.hpp"

#include "generate/streets/tunnels.hpp"
#include "generate/transport/corridor_heights.hpp"
#include "generate/transport/motorway_streets.hpp"
#include "generate/transport/railway_tracks.hpp"
#include "generate/transport/structures.hpp"

namespace cardo {
namespace {

/// Takes the heights from what has been left out since it got them. A slip road is named for where it leads.
void tidy_ways(Corridors& corridors) {
  std::vector<Guideway>& ways = corridors.ways;
  for (int i = 0; i < 2 * count_of(corridors.axes); ++i) {
    if (corridors.axes[i / 2].line.empty()) ways[i].heights.clear();
  }
  for (const PlannedInterchange& interchange : corridors.interchanges) {
    const std::string name = interchange.site.joins_motorways() ? corridors.axes[1].name + "/" + corridors.axes[0].name
                                                                : ways[interchange.first_ramp].name;
    for (Guideway& ramp : std::span(ways).subspan(interchange.first_ramp, interchange.ramp_count)) {
      if (interchange.is_left_out) ramp.heights.clear();
      if (ramp.name.empty()) ramp.name = name;
    }
  }
}

}  // namespace

Works build_corridors(Corridors& corridors, const Network& streets, const City& city) {
  set_heights(corridors, streets, city);
  corridors.leave_out_unjoined();
  tidy_ways(corridors);
  Works works{.transport = corridors.outline()};
  for (const auto& [street, storeys] : choose_structures(corridors, streets, city))
    works.bridged[street] = split_by_storey(streets.streets[street], storeys);
  works.streets = motorway_streets(corridors, city.terrain);
  if (corridors.railway) add_railway(*corridors.railway, streets, city, works.transport, corridors.warnings);
  return works;
}

}  // namespace cardo
