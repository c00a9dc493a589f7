#include "gameplay/fixture_features.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "detail/fixtures.hpp"
#include "detail/lots/lot_props.hpp"
#include "detail/quays.hpp"
#include "gameplay/lanes/lane_features.hpp"
#include "gameplay/points.hpp"

namespace cardo {
namespace {

Feature record_of(const Prop& prop, const City& city) {
  // A wire's middle may lie right over another prop, and is named by a point beside it.
  const Vec2 place = prop.at.at + Vec2(prop.kind == PropKind::Wire ? 0.01 : 0);
  Feature feature = point_feature("prop", city.id_of(snap(place)), prop.at, prop.ground);
  feature.set("type", name_of(prop.kind));
  if (prop.kind == PropKind::Lamp) feature.set("height", prop.size);
  if (prop.kind == PropKind::Signal) feature.set("arm", prop.size);
  if (prop.kind == PropKind::Container) feature.set("count", prop.size);
  if (prop.kind == PropKind::Car || is_linear(prop.kind)) feature.set("grade", prop.grade);
  if (prop.kind == PropKind::Car) feature.set("body", kBodyNames.at(static_cast<int>(prop.body())));
  if (prop.kind == PropKind::Sign) feature.set("sign", kRoadSignNames.at(prop.variant));
  if (prop.kind == PropKind::Sign && prop.variant == kSpeedLimit) feature.set("speed", prop.size / 0.36);
  if (prop.kind == PropKind::Signal) feature.flag("reaches_right", (prop.variant & kReachesRight) != 0);
  if (prop.kind == PropKind::NamePlate) feature.set("name", prop.name);
  if (prop.kind >= PropKind::Boat) feature.set("length", prop.size);
  if (const std::optional<PropLight> light = light_of(prop)) {
    feature.set("colour", fmt::format("#{:06x}", light->colour));
    feature.set("range", light->range);
    feature.set("intensity", light->candelas);
    feature.set("light_height", light->height);
    feature.set("light_offset", light->left);
  }
  return feature;
}

std::string lanes_stopped_by(const Prop& signal, int street, const Gameplay& gameplay) {
  const CityDetail& detail = gameplay.detail();
  const Arm mouth = mouth_of(signal, street, detail.city.network);
  std::vector<Id> ids;
  if (detail.city.terrain->real) {
    for (const int lane : gameplay.lanes_stopped_in(mouth)) ids.push_back(gameplay.lanes().lanes[lane].id);
    return ids_text(ids);
  }
  const std::optional<Pocket> pocket = pocket_of(mouth, detail.junctions);
  const int count = (pocket ? pocket->across : cross_section_of(street, detail.junctions)).count_of(!mouth.backwards);
  for (int i = 0; i < count; ++i) ids.push_back(lane_id(detail.city.network.streets[street], mouth.reversed(), i));
  return ids_text(ids);
}

}  // namespace

Arm mouth_of(const Prop& signal, int street, const Network& network) {
  const Polyline line = network.line_of({street, false});
  return {street, dot(pose_at(line, nearest_station(line, signal.at.at)).heading, signal.at.heading) > 0};
}

void list_fixtures(const Gameplay& gameplay, std::string_view layer, const Box& box, const FeatureSink& sink) {
  const CityDetail& detail = gameplay.detail();
  const bool wants_props = layer == "prop";
  const Box inside = box.cut_to(detail.city.bounds());
  // A hedge or a railing is made with the box that held its middle before it was cut short.
  const Box near = inside.grown(std::max(kLongestHedge, kLongestRailing) / 2).cut_to(detail.city.bounds());
  Fixtures fixtures;
  std::vector<int> owners;  // The streets of the first props.
  for (const int street : detail.index.streets_near(inside.grown(1))) {
    fixtures.add_street(street, inside, detail);
    owners.resize(fixtures.props.size(), street);
  }
  for (const int lot : detail.index.lots_near(near.grown(kPropOverhang))) fixtures.add_lot(lot, near, detail);
  fixtures.add_mapped_trees(inside, detail);
  fixtures.add_placed(inside, detail);
  for (const Plant& plant : fixtures.plants) {
    if ((plant.species == Species::Boulder) != wants_props || !inside.contains(Vec2(plant.foot))) continue;
    Feature feature = point_feature(wants_props ? "prop" : "tree", detail.city.id_of(snap(plant.foot)),
                                    {plant.foot, heading_of(plant)}, plant.foot.z);
    feature.set("type", name_of(plant.species));
    feature.set("radius", plant.radius);
    sink(std::move(feature));
  }
  if (!wants_props) return;
  fixtures.add_quays(near, detail);
  fixtures.add_harbour(detail);
  for (int i = 0; i < count_of(fixtures.props); ++i) {
    const Prop& prop = fixtures.props[i];
    if (!inside.contains(prop.at.at)) continue;
    Feature feature = record_of(prop, detail.city);
    if (prop.kind == PropKind::Signal) feature.set("lanes", lanes_stopped_by(prop, owners[i], gameplay));
    sink(std::move(feature));
  }
  for (const ModelProp& model : fixtures.models) {
    Feature feature = point_feature("prop", detail.city.id_of(snap(model.at.at)), model.at, model.ground);
    feature.set("type", kModelProp);
    feature.set("model", detail.city.library->models[model.model].name);
    feature.set("height", model.size.z);
    sink(std::move(feature));
  }
  for (const Hedge& hedge : fixtures.hedges) {
    const Prop prop = as_prop(hedge, detail.ground);
    if (!inside.contains(prop.at.at)) continue;
    Feature feature = record_of(prop, detail.city);
    feature.set("height", hedge.size.y);
    if (!hedge.fence) feature.set("width", 2 * hedge.size.x);
    sink(std::move(feature));
  }
}

}  // namespace cardo
