#include "formats/layout/stats_file.hpp"

#include <nlohmann/json.hpp>

#include "edit/reports.hpp"
#include "formats/json_text.hpp"
#include "model/records/plan_hash.hpp"

namespace cardo {

namespace {

Json district_counts(const City& city) {
  std::vector<int> buildings(city.districts->list.size());
  std::vector<int> empty = city.empty_cells;
  for (const Building& building : city.buildings) ++buildings[building.district];
  for (const Lot& lot : city.lots) empty[city.blocks[lot.block].district] += lot.vacant ? 1 : 0;
  Json counts = Json::object();
  for (std::size_t i = 0; i < buildings.size(); ++i) {
    const District& district = city.districts->list[i];
    const bool is_used = buildings[i] + empty[i] > 0 || district.share > 0;
    if (is_used) counts[district.name] = {{"buildings", buildings[i]}, {"empty_lots", empty[i]}};
  }
  return counts;
}

Json street_counts(const Network& network) {
  Json counts;
  for (const StreetClass kind : {StreetClass::Arterial, StreetClass::Collector, StreetClass::Local})
    counts[std::string(name_of(kind))] = std::ranges::count(network.streets, kind, &Street::kind);
  for (const StreetClass kind : {StreetClass::Highway, StreetClass::Alley, StreetClass::Path}) {
    if (const auto count = std::ranges::count(network.streets, kind, &Street::kind); count > 0)
      counts[std::string(name_of(kind))] = count;
  }
  return counts;
}

}  // namespace

std::string stats_text(const City& city, const Context& context, const RunFigures& figures) {
  Json seconds = context.seconds();
  seconds["plan"] = figures.plan_seconds;
  seconds["total"] = figures.total_seconds;
  const Json counts{
      {"streets", city.network.streets.size()}, {"blocks", city.blocks.size()},   {"lots", city.lots.size()},
      {"buildings", city.buildings.size()},     {"triangles", figures.triangles}, {"primitives", figures.primitives}};
  const NetworkScore& score = city.network.score;
  const Json street_score{{"total", score.total()},           {"connectivity", score.connectivity},
                          {"directness", score.directness},   {"grade", score.grade},
                          {"block_shape", score.block_shape}, {"reach", score.reach},
                          {"attempts", score.attempts}};
  Json stats{{"hash", plan_hash(city)},
             {"counts", counts},
             {"districts", district_counts(city)},
             {"street_classes", street_counts(city.network)},
             {"seconds", seconds},
             {"street_score", street_score},
             {"threads", context.threads()},
             {"repairs", context.repairs()}};
  for (const Interchange& interchange : city.transport->interchanges)
    stats["interchanges"].push_back(
        {{"kind", name_of(interchange.kind)}, {"at", {interchange.at.at.x, interchange.at.at.y}}});
  const std::vector<EditReport> reports = reports_of(city);
  for (std::size_t i = 0; i < reports.size(); ++i) {
    stats["edits"].push_back(
        {{"op", op_of(city.recipe.edits[i])}, {"state", name_of(reports[i].state)}, {"message", reports[i].message}});
  }
  return json_text(stats, 2) + "\n";
}

}  // namespace cardo
