#include "mesh/fixture_mesh.hpp"

#include "mesh/buildings/model_mesh.hpp"
#include "mesh/colliders.hpp"
#include "mesh/props/hedge_mesh.hpp"
#include "mesh/props/instances.hpp"
#include "mesh/props/own_models.hpp"
#include "mesh/props/sign_mesh.hpp"

namespace cardo {
namespace {

constexpr double kSpread = 1.7;

class FixtureMesher {
 public:
  FixtureMesher(const CityDetail& detail, const FixtureLayers& layers)
      : detail_(&detail), layers_(&layers), options_(layers.options), looks_(&layers.book->looks()) {}

  void build(Fixtures fixtures) const {
    std::erase_if(fixtures.plants,
                  [&](const Plant& plant) { return own_model_for(plant, *looks_) == Looks::kNoModel; });
    std::erase_if(fixtures.props, [&](const Prop& prop) { return own_model_for(prop, *looks_) == Looks::kNoModel; });
    std::erase_if(fixtures.hedges, [&](const Hedge& hedge) { return model_for(hedge) == Looks::kNoModel; });
    for (const Prop& prop : fixtures.props) add_light(prop);
    if (is_far_) keep_what_shows_from_afar(fixtures);
    for (const Plant& plant : fixtures.plants) add_plant(plant);
    for (const Prop& prop : fixtures.props) add_prop(prop);
    for (const Hedge& hedge : fixtures.hedges) add_hedge(hedge);
    for (const ModelProp& model : fixtures.models) add_model(model);
    if (has(Layer::Collider)) mesh_colliders(fixtures, detail_->ground, on(Layer::Collider));
  }

 private:
  MeshBuilder& on(Layer layer) const { return layers_->builders[static_cast<int>(layer)]; }
  bool has(Layer layer) const { return (options_.layers & bit_of(layer)) != 0; }
  bool is_instanced() const { return options_.props == PropMode::Instanced; }
  Vec2 origin() const { return layers_->chunk->origin; }

  Distance distance_of(Vec2 place) const {
    if (is_far_) return Distance::Far;
    return options_.lod_everywhere && layers_->lod_at(place) == 0 ? Distance::Close : Distance::Middle;
  }

  std::optional<int> model_for(const Hedge& hedge) const {
    return own_model_for(Prop{hedge.fence ? PropKind::Fence : PropKind::Hedge}, *looks_);
  }

  /// After a halving, a third of the trees spread out to cover the same ground, and nothing else is left.
  void keep_what_shows_from_afar(Fixtures& fixtures) const {
    const bool is_halved = options_.halvings > 0;
    fixtures.models.clear();
    std::erase_if(fixtures.hedges, [&](const Hedge& hedge) { return is_halved || hedge.fence; });
    std::erase_if(fixtures.props, [&](const Prop& prop) { return is_halved || !shows_from_afar(prop.kind); });
    std::erase_if(fixtures.plants, [&](const Plant& plant) {
      return is_halved && (plant.species >= Species::Bush || !plant.random.chance("stays", 1 / square(kSpread)));
    });
  }

  void add_light(const Prop& prop) const {
    const std::optional<PropLight> light = light_of(prop);
    if (!light || !has(Layer::Prop)) return;
    const Vec2 at = prop.at.offset(0, light->left) - origin();
    layers_->chunk->lights.push_back({{at.x, prop.ground + light->height, -at.y},
                                      rgb(light->colour),
                                      static_cast<float>(light->range),
                                      static_cast<float>(light->candelas)});
  }

  /// False if it has none. A far chunk keeps Cardo's small solids, since the user's models may be heavy.
  bool add_own(std::optional<int> model, const Prop& stand, Layer layer) const {
    if (!model || is_far_) return false;
    if (is_instanced() && !is_linear(stand.kind) && stand.kind != PropKind::Container) {
      layers_->chunk->instances.push_back(instance_of_own(*model, layer, stand, origin()));
    } else {
      mesh_own_model(*model, stand, *layers_->book, on(layer));
    }
    return true;
  }

  void add_plant(Plant plant) const {
    const Layer layer = layer_of(plant);
    if (!has(layer) || add_own(own_model_for(plant, *looks_), stand_of(plant), layer)) return;
    // A camera may stand in a wood too, but a whole map of such trees would be too heavy.
    const bool is_seen_close = plant.in_town || (options_.eye && distance(*options_.eye, Vec2(plant.foot)) < 90);
    if (is_seen_close && layers_->lod_at(Vec2(plant.foot)) == 0) plant.sprays = kCloseSprays;
    const Climate climate{&detail_->city.recipe.biomes, looks_->conditions.season};
    if (is_instanced()) {
      layers_->chunk->instances.push_back(instance_of(plant, is_far_, origin()));
    } else if (is_far_) {
      mesh_far_plant(plant, climate, on(layer), options_.halvings > 0 ? kSpread : 1);
    } else {
      mesh_plant(plant, climate, on(layer));
    }
  }

  void add_prop(const Prop& prop) const {
    if (!has(Layer::Prop) || add_own(own_model_for(prop, *looks_), prop, Layer::Prop)) return;
    const Distance distance = distance_of(prop.at.at);
    if (is_instanced() && !is_linear(prop.kind)) {
      layers_->chunk->instances.push_back(instance_of(prop, distance, origin()));
    } else {
      mesh_prop(prop, distance, on(Layer::Prop));
    }
    if (prop.kind == PropKind::NamePlate && distance == Distance::Close)
      mesh_name(prop, looks_->fonts, Modeller(prop, true, on(Layer::Prop)));
  }

  void add_model(const ModelProp& prop) const {
    if (!has(Layer::Prop)) return;
    mesh_model(*detail_->city.library, prop.model, {prop.outline()[0], left_of(prop.at.heading)}, prop.ground,
               prop.size, *layers_->book, on(Layer::Prop));
  }

  void add_hedge(const Hedge& hedge) const {
    const std::optional<int> model = model_for(hedge);
    if (!model || !add_own(model, as_prop(hedge, detail_->ground), layer_of(hedge)))
      mesh_hedge(hedge, detail_->ground, distance_of(hedge.from), on(layer_of(hedge)));
  }

  const CityDetail* detail_;
  const FixtureLayers* layers_;
  MeshOptions options_;
  const Looks* looks_;
  bool is_far_ = options_.is_far(detail_->city.recipe.exports.lod);
};

}  // namespace

void mesh_fixtures(Fixtures fixtures, const CityDetail& detail, const FixtureLayers& layers) {
  FixtureMesher(detail, layers).build(std::move(fixtures));
}

}  // namespace cardo
