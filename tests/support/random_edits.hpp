#pragma once

#include <fmt/format.h>

#include "base/lists.hpp"
#include "formats/recipe/edit_json.hpp"
#include "model/derived/building_style.hpp"

namespace cardo {

/// Makes edits of the kind that a designer would try on a city, some of which must be refused.
class RandomEdits {
 public:
  RandomEdits(const City& city, Random random) : city_(&city), random_(random) {}

  /// Never of a model, which needs a file.
  Edit any() const {
    const std::string_view op = op_of(random_.pick("op", blank_edits()));
    return of(op == PlaceModel::kOp ? PlaceBuilding::kOp : op);
  }

  Edit of(std::string_view op) const {
    std::string keys = street_keys(op);
    if (keys.empty()) keys = drawn_keys(op);
    if (keys.empty()) keys = placed_keys(op);
    if (keys.empty()) keys = built_keys(op);
    if (keys.empty()) keys = transport_keys(op);
    if (keys.empty()) keys = brush_keys(op);
    return parse_edit(fmt::format(R"({{"op":"{}",{}}})", op, keys));
  }

 private:
  static std::string text(Vec2 at) { return fmt::format("[{:.1f},{:.1f}]", at.x, at.y); }
  static std::string square(Vec2 at, double half) {
    return fmt::format("[{},{},{},{}]", text(at - half), text(at + Vec2(half, -half)), text(at + half),
                       text(at + Vec2(-half, half)));
  }

  template <typename T>
  const T& one_of(const std::vector<T>& items) const {
    return items[random_.bits("target") % items.size()];
  }
  std::string choice(std::initializer_list<const char*> choices) const {
    return random_.pick("choice", std::vector(choices));
  }
  Vec2 step(Key key, double least, double most) const {
    return direction_at(random_.with(key).range("angle", 0, 2 * kPi)) * random_.range(key, least, most);
  }
  Pose on_street() const {
    const Polyline line = metres(one_of(city_->network.streets).points);
    return pose_at(line, length_of(line) * random_.range("along", 0.35, 0.65));
  }
  Vec2 node() const { return metres(one_of(city_->network.nodes).at); }
  Vec2 building() const { return centroid_of(one_of(city_->buildings).footprint[0]); }

  std::string street_keys(std::string_view op) const {
    const Pose street = on_street();
    const double side = random_.chance("side", 0.5) ? 1 : -1;
    if (op == "move_junctions")
      return fmt::format(R"("region":{},"by":{})", square(node(), random_.range("size", 5, 60)),
                         text(step("by", 1, 14)));
    if (op == "add_street")
      return fmt::format(R"("from":{},"to":{})", text(street.offset(0, 20 * side)),
                         text(street.offset(random_.range("lean", -3, 3), 32 * side)));
    if (op == "draw_street") {
      const Vec2 bend = street.offset(0, 45 * side);
      return fmt::format(R"("points":[{},{},{}],{})", text(street.at), text(bend),
                         text(bend + (bend - street.at) + step("end", 0, 40)),
                         choice({R"("shape":"curve")", R"("width":8)", R"("class":"collector")"}));
    }
    if (op == "remove_street" || op == "split_street") return R"("at":)" + text(street.at);
    if (op == "set_street")
      return fmt::format(R"("at":{},{})", text(street.at),
                         choice({R"("width":7)", R"("width":19)", R"("class":"arterial")", R"("class":"local")",
                                 R"("width":14,"radius":50)"}));
    if (op == "add_node") return R"("at":)" + text(street.offset(0, 32 * side));
    if (op == "remove_node") return R"("at":)" + text(node());
    if (op == "join_nodes") {
      const auto gap = [&](const Node& other) { return distance(metres(other.at), node() + step("to", 60, 120)); };
      return fmt::format(R"("from":{},"to":{})", text(node()),
                         text(metres(std::ranges::min_element(city_->network.nodes, {}, gap)->at)));
    }
    return "";
  }

  std::string drawn_keys(std::string_view op) const {
    const std::string region = R"("region":)" + square(building(), random_.range("size", 10, 40));
    if (op == "draw_district") return region + fmt::format(R"(,"district":"{}")", one_of(city_->districts->list).name);
    if (op == "draw_park") return region + choice({"", R"(,"use":"square")"});
    if (op == "draw_lake") return region + choice({"", R"(,"shape":"curve")"});
    if (op == "fill_water") {
      const std::vector<Polygon>& water = city_->terrain->water;
      return water.empty() ? region
                           : R"("region":)" + square(metres(one_of(one_of(water)[0])), random_.range("size", 8, 25));
    }
    if (op == "draw_river" || op == "draw_canal")
      return fmt::format(R"("points":[{},{}],"width":{})", text(building()), text(building() + step("line", 40, 150)),
                         random_.integer("width", 8, 25));
    if (op == "draw_building")
      return R"("footprint":)" + square(building(), random_.range("size", 4, 9)) +
             choice({"", R"(,"floors":4)", R"(,"use":"church")"});
    return "";
  }

  std::string placed_keys(std::string_view op) const {
    const std::string at = R"("at":)" + text(building());
    const std::string by = R"(,"by":)" + text(step("by", 1, op == "copy_building" ? 30 : 4));
    const Placements& placed = city_->placements;
    const Vec2 kerb = on_street().offset(0, 0.45 * one_of(city_->network.streets).section.width);
    const std::string prop =
        R"("at":)" +
        text(placed.props.empty() || random_.chance("generated", 0.5) ? kerb : metres(one_of(placed.props).at));
    if (op == "place_building")
      return at + choice({"", R"(,"use":"church")", R"(,"use":"school","angle":20)", R"(,"style":"house")"});
    if (op == "copy_building") return at + by;
    if (op == "add_prop") return fmt::format(R"("at":{},"type":"{}")", text(kerb), one_of(placeable_types()));
    if (op == "move_prop") return prop + by;
    if (op == "remove_prop") return prop + choice({"", R"(,"radius":15)"});
    if (op == "scatter_props") return at + R"(,"radius":25,"type":)" + choice({R"("tree")", R"("bush")"});
    if (op == "add_marker")
      return (random_.chance("area", 0.5) ? R"("region":)" + square(building(), 9) : at) + R"(,"name":"goal")";
    if (op == "set_marker") return R"("where":{"name":"goal"},"properties":{"score":3})" + by;
    return op == "remove_marker" ? R"("where":{"name":"goal"})" : "";
  }

  std::string built_keys(std::string_view op) const {
    const std::string at = R"("at":)" + text(building());
    if (op == "set_cell")
      return at + R"(,"streets":)" +
             choice({R"({"method":"voronoi"})", R"({"method":"turtle","seed":4})", R"({"block_size":1.4})",
                     R"({"method":"grammar"})"});
    if (op == "set_block")
      return at + "," +
             choice({R"("use":"park")", R"("use":"industrial")", R"("lot_size":1.6)", R"("lot_method":"perimeter")",
                     R"("lot_method":"scatter")", R"("min_height":25,"max_height":40)", R"("style":"walk-up")",
                     R"("use":"square")"});
    if (op == "set_building")
      return at + "," +
             choice({R"("height":60)", R"("height":4)", R"("floors":3)", R"("style":"slab")", R"("tag":"damaged")"});
    if (op == "move_building")
      return fmt::format(R"({},"by":{},"angle":{})", at, text(step("by", 0.5, 7)), choice({"0", "0", "15", "90"}));
    if (op == "lock")
      return fmt::format(R"("at":{})", text(random_.chance("street", 0.3) ? on_street().at : building())) +
             (random_.chance("block", 0.3) ? R"(,"what":"block")" : "");
    if (op == "unlock") {
      const auto locked = std::ranges::find(city_->buildings, true, &Building::locked);
      return locked == city_->buildings.end() ? at : R"("at":)" + text(centroid_of(locked->footprint[0]));
    }
    return op == "reroll_cell" || op.ends_with("_building") ? at : "";
  }

  std::string transport_keys(std::string_view op) const {
    if (op == "draw_motorway" || op == "draw_railway")
      return fmt::format(R"("points":[{},{}])", text(building()), text(building() + step("line", 150, 300)));
    if (op == "set_structure")
      return fmt::format(R"("at":{},"structure":{})", text(on_street().at), choice({R"("bridge")", R"("tunnel")"}));
    if (op == "add_station" && !city_->transport->rails.empty())
      return R"("at":)" + text(metres(one_of(city_->transport->rails).points[0]));
    return op == "add_station" || op == "add_interchange" ? R"("at":)" + text(on_street().at) : "";
  }

  std::string brush_keys(std::string_view op) const {
    std::string brush = fmt::format(R"("points":[{},{}],"radius":{})", text(building()),
                                    text(building() + step("drag", 0, 50)), random_.integer("radius", 20, 90));
    if (op == "raise_land" || op == "lower_land")
      return brush + fmt::format(R"(,"height":{})", random_.integer("rise", 1, 9));
    if (op == "paint_district") return brush + fmt::format(R"(,"district":"{}")", one_of(city_->districts->list).name);
    if (op == "paint_height") return brush + R"(,"height":)" + choice({"0", "12", "45"});
    if (op == "paint_pattern") return brush + choice({R"(,"angle":30)", R"(,"pattern":"radial")"});
    if (op == "paint_no_build") return brush + choice({"", R"(,"mode":"erase")"});
    return brush;
  }

  const City* city_;
  Random random_;
};

}  // namespace cardo
