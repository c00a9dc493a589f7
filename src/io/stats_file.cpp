#include "io/stats_file.hpp"

#include <nlohmann/json.hpp>

#include "io/json_text.hpp"
#include "pipeline/plan_hash.hpp"

namespace cardo {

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
  const Json stats{{"hash", plan_hash(city)},      {"counts", counts},
                   {"seconds", seconds},           {"street_score", street_score},
                   {"threads", context.threads()}, {"repairs", context.repairs()}};
  return json_text(stats, 2) + "\n";
}

}  // namespace cardo
