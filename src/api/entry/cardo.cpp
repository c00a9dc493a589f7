#include <cardo/cardo.h>

#include <cstring>

#include "api/call.hpp"
#include "api/city_making.hpp"
#include "api/entry/handles.hpp"
#include "api/exports.hpp"
#include "api/queries.hpp"
#include "api/results.hpp"
#include "base/paths.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "gameplay/plan_features.hpp"

using namespace cardo;

namespace {

cardo_city* make_city(std::string_view bytes, const cardo_options* options) {
  return new cardo_city(start_of(bytes, CallOptions(options)));
}

const cardo_property* property_of(const cardo_record* record, const char* name) {
  for (std::size_t i = 0; record != nullptr && name != nullptr && i < record->property_count; ++i) {
    if (std::strcmp(record->properties[i].name, name) == 0) return &record->properties[i];
  }
  return nullptr;
}

/// Makes a change that returns its chunks.
template <typename Work>
cardo_status change(cardo_city* city, const cardo_records** changed, Work work) {
  if (changed != nullptr) *changed = nullptr;
  return guarded([&] {
    const std::vector<glm::ivec2> chunks = work(*given(city, "the city"));
    if (changed != nullptr) *changed = new OwnedRecords(chunk_features(*city, chunks));
  });
}

}  // namespace

const char* cardo_version() { return CARDO_VERSION; }
const char* cardo_error() { return last_error(); }

cardo_status cardo_generate(const char* recipe, const cardo_options* options, cardo_city** city) {
  return produce(city, [&] { return make_city(given(recipe, "the recipe"), options); });
}

cardo_status cardo_open(const void* bytes, size_t size, const cardo_options* options, cardo_city** city) {
  return produce(city, [&] {
    return make_city({size == 0 ? "" : given(static_cast<const char*>(bytes), "the bytes"), size}, options);
  });
}

void cardo_city_free(cardo_city* city) { delete city; }

cardo_status cardo_find(const cardo_city* city, const char* layer, const cardo_box* box,
                        const cardo_records** records) {
  return produce(records, [&] {
    return new OwnedRecords(
        features_in(*given(city, "the city"), given(layer, "the layer"), box == nullptr ? kEverywhere : box_of(*box)));
  });
}

cardo_status cardo_find_at(const cardo_city* city, double x, double y, const cardo_records** records) {
  return produce(records, [&] {
    Features features;
    const Vec2 place = place_of(x, y);
    const SharedSnapshot local = given(city, "the city")->snapshot_of({place, place});
    list_features_at(local->detail().index, local->detail().junctions, place,
                     [&](Feature feature) { features.push_back(std::move(feature)); });
    return new OwnedRecords(std::move(features));
  });
}

cardo_status cardo_route(const cardo_city* city, const char* mode, const cardo_point* from, const cardo_point* to,
                         const cardo_records** records) {
  return produce(records, [&] {
    const auto place = [](const cardo_point* point) {
      const cardo_point& end = *given(point, "a route's end");
      return place_of(end.x, end.y);
    };
    return new OwnedRecords(
        route_features(*given(city, "the city")->snapshot(), given(mode, "the mode"), place(from), place(to)));
  });
}

cardo_status cardo_settings(const char* recipe, const cardo_records** records) {
  return produce(records, [&] {
    return new OwnedRecords(setting_features(load_recipe({.text = recipe == nullptr ? "{}" : recipe}).recipe));
  });
}

const char* cardo_text(const cardo_record* record, const char* name) {
  const cardo_property* property = property_of(record, name);
  return property == nullptr ? nullptr : property->text;
}

double cardo_number(const cardo_record* record, const char* name) {
  const cardo_property* property = property_of(record, name);
  return property == nullptr ? std::numeric_limits<double>::quiet_NaN() : property->number;
}

void cardo_records_free(const cardo_records* records) { delete static_cast<const OwnedRecords*>(records); }

cardo_status cardo_sample(const cardo_city* city, const char* field, const cardo_box* box, int32_t columns,
                          int32_t rows, float* values) {
  return guarded([&] {
    if (columns < 1 || rows < 1) throw InputError("there must be at least one column and one row");
    sample_field(*given(city, "the city"), given(field, "the field"), box_of(*given(box, "the box")), columns,
                 {given(values, "the values"), static_cast<std::size_t>(columns) * rows});
  });
}

cardo_status cardo_edit(cardo_city* city, const char* edit, const cardo_options* options,
                        const cardo_records** changed) {
  return change(city, changed, [&](LiveCity& live) {
    const CallOptions call(options);
    if (!call.settings.empty()) throw InputError("an edit takes no settings; generate the city again to change them");
    Context context = call.context();
    const Context::Scope scope(context, "edits");
    return live.apply(parse_edit(given(edit, "the edit"), call.folder), call.files, context);
  });
}

cardo_status cardo_undo(cardo_city* city, const cardo_records** changed) {
  return change(city, changed, [](LiveCity& live) { return live.undo(); });
}

cardo_status cardo_remove_edit(cardo_city* city, int32_t index, const cardo_options* options,
                               const cardo_records** changed) {
  return change(city, changed, [&](LiveCity& live) {
    const CallOptions call(options);
    if (!call.settings.empty()) throw InputError("removing an edit takes no settings");
    Context context = call.context();
    return live.remove_edit(index, context);
  });
}

cardo_status cardo_mesh_chunk(const cardo_city* city, int32_t column, int32_t row, int32_t lod, uint32_t flags,
                              const cardo_mesh** mesh) {
  return produce(mesh, [&] {
    const MeshOptions options = mesh_options_of(lod, flags);
    return new OwnedMesh(given(city, "the city")->mesh({column, row}, options));
  });
}

cardo_status cardo_mesh_model(const cardo_city* city, int32_t model, const cardo_mesh** mesh) {
  return produce(mesh, [&] { return new OwnedMesh(given(city, "the city")->shared_model(model)); });
}

void cardo_mesh_free(const cardo_mesh* mesh) { delete static_cast<const OwnedMesh*>(mesh); }

cardo_status cardo_get_material(const cardo_city* city, uint64_t id, const cardo_material** material) {
  return produce(material, [&] {
    std::unique_lock lock(given(city, "the city")->materials_mutex);
    if (city->materials.contains(id)) return &city->materials.at(id);
    lock.unlock();
    Material painted = city->material(static_cast<Surface>(id));
    lock.lock();
    return &city->materials.try_emplace(id, std::move(painted)).first->second;
  });
}

cardo_status cardo_export(const cardo_city* city, const char* path, const cardo_options* options) {
  return guarded([&] {
    OutputFiles files;
    export_city(*given(city, "the city"), path_of(given(path, "the path")), CallOptions(options), files);
    files.commit();
  });
}

cardo_status cardo_export_to_memory(const cardo_city* city, const char* name, const cardo_options* options,
                                    const cardo_files** files) {
  return produce(files, [&] {
    OutputFiles written(OutputFiles::Drafts::InMemory);
    export_city(*given(city, "the city"), path_of(given(name, "the name")), CallOptions(options), written);
    return new OwnedFiles(written);
  });
}

void cardo_files_free(const cardo_files* files) { delete static_cast<const OwnedFiles*>(files); }
