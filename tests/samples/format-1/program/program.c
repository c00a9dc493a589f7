/* A game that was written for the first release, and calls every function of it. It runs in the folder of samples,
 * and writes out.glb there. */
#include <cardo/cardo.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition, __LINE__)
#define SUCCEED(call) REQUIRE((call) == CARDO_OK)

static void require(int holds, const char* text, int line) {
  if (holds) return;
  fprintf(stderr, "program.c:%d: %s failed; the last error is \"%s\"\n", line, text, cardo_error());
  exit(1);
}

/* A library that reads members which were added later finds rubbish there. */
static struct {
  cardo_options options;
  unsigned char rubbish[256];
} guarded;

static cardo_options* fresh_options(void) {
  memset(&guarded, 0xa5, sizeof guarded);
  memset(&guarded.options, 0, sizeof guarded.options);
  guarded.options.struct_size = sizeof guarded.options;
  guarded.options.threads = 2;
  return &guarded.options;
}

static int32_t count_call(void* user, const char* stage, double done) {
  ++*(int*)user;
  return stage != NULL && done >= 0 && done <= 1;
}

static int32_t cancel(void* user, const char* stage, double done) {
  (void)user, (void)stage, (void)done;
  return 0;
}

static size_t count_of(const cardo_city* city, const char* layer) {
  const cardo_records* records = NULL;
  SUCCEED(cardo_find(city, layer, NULL, &records));
  const size_t count = records->count;
  cardo_records_free(records);
  return count;
}

/* Frees the mesh, and gives a material of it. Normals of length 1 show that vertices are laid out as they were. */
static uint64_t check_mesh(const cardo_mesh* mesh) {
  REQUIRE(mesh->part_count > 0);
  for (size_t p = 0; p < mesh->part_count; ++p) {
    const cardo_part* part = mesh->parts[p];
    REQUIRE(part->index_count > 0 && part->index_count % 3 == 0 && (part->layer & CARDO_VISIBLE) != 0);
    for (size_t i = 0; i < part->index_count; ++i) REQUIRE(part->indices[i] < part->vertex_count);
    for (size_t i = 0; i < part->vertex_count; ++i) {
      const float* normal = part->vertices[i].normal;
      REQUIRE(fabs(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2] - 1) < 0.01);
    }
  }
  for (size_t i = 0; i < mesh->instance_count; ++i) {
    const float* turn = mesh->instances[i].rotation;
    REQUIRE(fabs(turn[0] * turn[0] + turn[1] * turn[1] + turn[2] * turn[2] + turn[3] * turn[3] - 1) < 0.01);
  }
  const uint64_t material = mesh->parts[0]->material;
  cardo_mesh_free(mesh);
  return material;
}

static void check_material(const cardo_material* material) {
  REQUIRE(material->name[0] != 0 && material->roughness >= 0 && material->roughness <= 1);
  REQUIRE(material->colour.pixels == NULL || (material->colour.width > 0 && material->colour.height > 0));
}

static void generate(void) {
  const char* settings[] = {"size=300"};
  int calls = 0;
  cardo_options* options = fresh_options();
  options->settings = settings;
  options->setting_count = 1;
  options->progress = count_call;
  options->user = &calls;
  cardo_city* city = NULL;
  SUCCEED(cardo_generate("{\"seed\": 7}", options, &city));
  REQUIRE(calls > 0 && count_of(city, "building") > 0);
  cardo_city_free(city);

  options->progress = cancel;
  REQUIRE(cardo_generate("{}", options, &city) == CARDO_CANCELLED && city == NULL);
  REQUIRE(cardo_generate("{\"sede\": 7}", NULL, &city) == CARDO_BAD_INPUT && strstr(cardo_error(), "sede") != NULL);

  const cardo_records* records = NULL;
  SUCCEED(cardo_settings(NULL, &records));
  REQUIRE(records->count > 100 && cardo_text(records->items[0], "key") != NULL);
  cardo_records_free(records);
}

static cardo_city* open_city(const char* name) {
  static char bytes[1 << 20];
  FILE* file = fopen(name, "rb");
  REQUIRE(file != NULL);
  const size_t size = fread(bytes, 1, sizeof bytes, file);
  fclose(file);
  cardo_city* city = NULL;
  SUCCEED(cardo_open(bytes, size, fresh_options(), &city));
  return city;
}

static void query(const cardo_city* city) {
  REQUIRE(count_of(city, "street") == 70 && count_of(city, "building") == 209 && count_of(city, "warning") == 0);

  const cardo_records* records = NULL;
  SUCCEED(cardo_find_at(city, -30, 32.2, &records));
  REQUIRE(records->count == 3);
  const cardo_record* building = records->items[0];
  REQUIRE(strcmp(building->layer, "building") == 0 && strcmp(cardo_text(building, "tag"), "damaged") == 0);
  REQUIRE(cardo_number(building, "height") > 3 && building->property_count > 3);
  for (size_t i = 0; i < building->property_count; ++i)
    REQUIRE((building->properties[i].text != NULL) == (isnan(building->properties[i].number) != 0));
  REQUIRE(building->ring_count == 1 && building->ring_sizes[0] == building->point_count);
  for (size_t i = 0; i < building->point_count; ++i)
    REQUIRE(fabs(building->points[i].x + 30) < 60 && fabs(building->points[i].y - 32.2) < 60);
  cardo_records_free(records);

  const cardo_point from = {-30, -18, 0};
  const cardo_point to = {50, -52, 0};
  SUCCEED(cardo_route(city, "walk", &from, &to, &records));
  REQUIRE(records->count == 1 && cardo_number(records->items[0], "length") > 50);
  cardo_records_free(records);

  const cardo_box box = {-100, -100, 100, 100};
  float heights[4] = {-1, -1, -1, -1};
  SUCCEED(cardo_sample(city, "surface", &box, 2, 2, heights));
  for (int i = 0; i < 4; ++i) REQUIRE(heights[i] > 0 && heights[i] < 50);
}

static void edit(cardo_city* city) {
  const char* removal = "{\"op\": \"remove_building\", \"at\": [-30, 32.2]}";
  const cardo_records* changed = NULL;
  SUCCEED(cardo_edit(city, removal, fresh_options(), &changed));
  REQUIRE(changed->count > 0 && !isnan(cardo_number(changed->items[0], "column")) && count_of(city, "building") == 208);
  cardo_records_free(changed);
  REQUIRE(cardo_edit(city, removal, NULL, NULL) == CARDO_REFUSED);
  SUCCEED(cardo_undo(city, NULL));
  REQUIRE(count_of(city, "building") == 209);
}

static void mesh_and_export(const cardo_city* city) {
  const cardo_mesh* mesh = NULL;
  SUCCEED(cardo_mesh_chunk(city, 0, 0, 1, CARDO_VISIBLE | CARDO_INSTANCED, &mesh));
  REQUIRE(mesh->instance_count > 1);
  const int32_t model = mesh->instances[1].model;
  const cardo_material* material = NULL;
  SUCCEED(cardo_get_material(city, check_mesh(mesh), &material));
  check_material(material);
  SUCCEED(cardo_mesh_model(city, model, &mesh));
  check_mesh(mesh);

  const char* settings[] = {"export.lod=2"};
  cardo_options* options = fresh_options();
  options->settings = settings;
  options->setting_count = 1;
  SUCCEED(cardo_export(city, "out.glb", options));
  REQUIRE(cardo_export(city, "out.glb/out.svg", NULL) == CARDO_CANNOT_WRITE);
}

static void stream(void) {
  cardo_world* world = NULL;
  SUCCEED(cardo_world_open("{\"world.town_spacing\": 1200, \"export.lod\": 2}", CARDO_VISIBLE | CARDO_INSTANCED,
                           1 << 28, fresh_options(), &world));
  const cardo_records* records = NULL;
  SUCCEED(cardo_world_stream(world, 10, 10, 5, &records));
  REQUIRE(records->count == 1 && strcmp(records->items[0]->layer, "built") == 0 && cardo_world_bytes(world) > 0);
  cardo_records_free(records);
  SUCCEED(cardo_world_find(world, 0, 0, "street", &records));
  REQUIRE(records->count > 0);
  cardo_records_free(records);

  const cardo_mesh* mesh = NULL;
  SUCCEED(cardo_world_mesh(world, 0, 0, &mesh));
  REQUIRE(mesh->instance_count > 0);
  const int32_t model = mesh->instances[0].model;
  const cardo_material* material = NULL;
  SUCCEED(cardo_world_material(world, check_mesh(mesh), &material));
  check_material(material);
  cardo_world_material_free(material);
  SUCCEED(cardo_world_model(world, model, &mesh));
  check_mesh(mesh);
  cardo_world_free(world);
}

int main(void) {
  REQUIRE(strchr(cardo_version(), '.') != NULL);
  generate();
  cardo_city* city = open_city("city.cardo");
  query(city);
  edit(city);
  mesh_and_export(city);
  cardo_city_free(city);
  stream();
  return 0;
}
