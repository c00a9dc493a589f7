/* Cardo, a procedural city generator.
 *
 * Errors. No function throws, prints or ends the process. One that fails returns a status other than CARDO_OK, sets
 * its result to NULL, and leaves a message for cardo_error.
 *
 * Ownership. Nothing that you pass in is kept after the call. Each function says who frees its result.
 *
 * Threads. Every function may be called on any thread, and on one city from several at once, unless it says otherwise.
 *
 * Growth. Later versions may add members to the end of the structs that are marked "May grow", and add layers,
 * properties, flags and statuses. Text is UTF-8. Places are in metres: x east, y north, z up, from the map's centre.
 */
#ifndef CARDO_CARDO_H
#define CARDO_CARDO_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(CARDO_BUILDING_SHARED)
#define CARDO_API __declspec(dllexport)
#elif defined(CARDO_BUILDING_SHARED)
#define CARDO_API __attribute__((visibility("default")))
#else
#define CARDO_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t cardo_status;
enum {
  CARDO_OK = 0,
  CARDO_BAD_INPUT = 1, /* An argument, recipe, setting or file is at fault. */
  CARDO_REFUSED = 2,   /* The edit or undo is well formed, but cannot be made in this city. */
  CARDO_CANCELLED = 3,
  CARDO_CANNOT_WRITE = 4,
  CARDO_FAILED = 5 /* Memory ran out, or Cardo is at fault. */
};

/* Such as "0.1.0". The library owns it. */
CARDO_API const char* cardo_version(void);

/* The message of this thread's last failure, or "". The library owns it, until this thread's next failure. */
CARDO_API const char* cardo_error(void);

/* ---- Making a city ---- */

typedef struct cardo_city cardo_city;

/* A heightmap, painted map, texture or style, under the name that the recipe gives it. */
typedef struct cardo_file {
  const char* name;
  const void* bytes;
  size_t size;
} cardo_file;

/* Hears a stage's name and the share of it that is done. Returns 0 to cancel. It is called on any of the working
 * threads, one at a time, and must not use the city that is being worked on. */
typedef int32_t (*cardo_progress)(void* user, const char* stage, double done);

/* Zero it, and set struct_size to its size. NULL stands for the defaults. May grow. */
typedef struct cardo_options {
  size_t struct_size;
  const char* const* settings; /* Each is "KEY=VALUE", as for --set. */
  size_t setting_count;
  const cardo_file* files; /* These hide files of the same names on disk. */
  size_t file_count;
  const char* folder; /* Where the names of input files start from; NULL for the working folder. */
  cardo_progress progress;
  void* user;
  int32_t threads; /* 0 uses every core. The city is the same with any number. */
} cardo_options;

/* Makes the city of a recipe's JSON text; "{}" is the default city. Free it with cardo_city_free. */
CARDO_API cardo_status cardo_generate(const char* recipe, const cardo_options* options, cardo_city** city);

/* The same from the bytes of a .cardo file, or of a recipe file in any encoding. */
CARDO_API cardo_status cardo_open(const void* bytes, size_t size, const cardo_options* options, cardo_city** city);

/* No other call may be using the city. Its records and meshes outlive it. NULL is allowed. */
CARDO_API void cardo_city_free(cardo_city* city);

/* ---- Reading it ---- */

typedef struct cardo_point {
  double x, y, z;
} cardo_point;

typedef struct cardo_box {
  double west, south, east, north;
} cardo_box;

typedef struct cardo_property {
  const char* name;
  const char* text; /* NULL for a number. */
  double number;    /* An id is exact in it, and true is 1. NaN for text. */
} cardo_property;

/* A feature, with the layer, id, shape and properties that it has in a layout file. May grow. */
typedef struct cardo_record {
  const char* layer;
  uint64_t id;
  const cardo_property* properties; /* One that is null in the layout is left out. */
  size_t property_count;
  const cardo_point* points; /* A point, a line, or the rings of a polygon one after another. */
  size_t point_count;
  const size_t* ring_sizes; /* The outer ring is first. Rings are not closed, and their z is 0. */
  size_t ring_count;        /* 0 unless it is a polygon. */
} cardo_record;

/* It never changes. Free it with cardo_records_free. May grow. */
typedef struct cardo_records {
  const cardo_record* const* items;
  size_t count;
} cardo_records;

/* The records of a layer whose bounds meet a box, or all of them if that is NULL. The layers are:
 *   the plan's   "water", "street", "block", "lot", "building"
 *   gameplay     "lane", "turn", "walk", "entrance", "spawn", "tree", "prop"
 *   "chunk"      the squares of export.chunk_size, with the properties "column" and "row"
 *   "city"       one record: the map's outline, with "hash", "recipe", and the "lowest" and "highest" ground
 *   "warning"    each has a "message" from the making of the city */
CARDO_API cardo_status cardo_find(const cardo_city* city, const char* layer, const cardo_box* box,
                                  const cardo_records** records);

/* The building, lot, block, street and water at a place, in that order, as far as there are any. */
CARDO_API cardo_status cardo_find_at(const cardo_city* city, double x, double y, const cardo_records** records);

/* The shortest way by "walk" or "drive" between the pavements or lanes nearest to two places, whose z is ignored.
 * It is one record, a line with a "length"; or none if there is no way. */
CARDO_API cardo_status cardo_route(const cardo_city* city, const char* mode, const cardo_point* from,
                                   const cardo_point* to, const cardo_records** records);

/* A record for each setting, with "key", "type", "unit", "help", "allowed" and "default" (as it would follow the "="),
 * "low" and "high" for numbers, and a "choice" for each word that it takes. The defaults are those under a recipe's
 * text, which may be NULL. The types are "integer", "number", "choice", "text", "file" and "json". */
CARDO_API cardo_status cardo_settings(const char* recipe, const cardo_records** records);

/* The first property of that name: NULL or NaN if there is none, or it is of the other kind. The record owns the text.
 */
CARDO_API const char* cardo_text(const cardo_record* record, const char* name);
CARDO_API double cardo_number(const cardo_record* record, const char* name);

/* NULL is allowed. */
CARDO_API void cardo_records_free(const cardo_records* records);

/* Fills your array of columns * rows values, row by row from the south-west. The outermost lie on the box's sides, and
 * a single one at its south-west corner. A place off the map has the value of the nearest on it. The fields are:
 *   "surface"    the height of the ground, pavement, bridge or water; a carriageway is 0.12 m lower
 *   "ground"     the height for an engine's own terrain: the bed under water, and just under the streets
 *   "shore"      metres to the water's edge; negative on water
 *   "sand", "grass", "forest", "rock", "snow"    weights, which sum to 1 */
CARDO_API cardo_status cardo_sample(const cardo_city* city, const char* field, const cardo_box* box, int32_t columns,
                                    int32_t rows, float* values);

/* ---- Changing it ---- */

/* Applies one edit, given as JSON, and lists the chunks whose meshes are now out of date; `changed` may be NULL.
 * A failure changes nothing. It takes no settings. Calls that began earlier finish with the city as it was. */
CARDO_API cardo_status cardo_edit(cardo_city* city, const char* edit, const cardo_options* options,
                                  const cardo_records** changed);

/* Takes back the last cardo_edit that has not been taken back. */
CARDO_API cardo_status cardo_undo(cardo_city* city, const cardo_records** changed);

/* ---- Meshes ----
 * These have glTF's axes, which are right-handed: x east, y up, z south. Triangles are counter-clockwise. */

enum {
  CARDO_TERRAIN = 1,
  CARDO_STREET = 2,
  CARDO_WATER = 4,
  CARDO_BUILDING = 8,
  CARDO_VEGETATION = 16,
  CARDO_PROP = 32,
  CARDO_VISIBLE = 63,
  CARDO_COLLIDER = 64,    /* For all but terrain and streets, which are their own. */
  CARDO_INSTANCED = 65536 /* Trees and props come as instances, and not as parts. */
};

typedef struct cardo_vertex {
  float position[3]; /* From the mesh's origin. */
  float normal[3];
  float uv[2];     /* From the texture's top left. */
  uint8_t tint[4]; /* Linear RGBA, to multiply the texture by. */
} cardo_vertex;

/* Triangles of one layer and material, with at most 65535 vertices. May grow. */
typedef struct cardo_part {
  uint64_t material;
  const cardo_vertex* vertices;
  size_t vertex_count;
  const uint16_t* indices;
  size_t index_count;
  uint32_t layer; /* One of the flags. */
} cardo_part;

typedef struct cardo_instance {
  int32_t model;
  float position[3]; /* From the mesh's origin. */
  float rotation[4]; /* A quaternion: x, y, z, w. */
  float scale;
} cardo_instance;

/* It never changes. Free it with cardo_mesh_free. May grow. */
typedef struct cardo_mesh {
  const char* name;
  double origin[3];
  const cardo_part* const* parts; /* Ordered by layer, then material. */
  size_t part_count;
  const cardo_instance* instances; /* Ordered by model. */
  size_t instance_count;
} cardo_mesh;

/* Meshes the layers in `flags` of one chunk, on the calling thread. `lod` is 0 (most detail), 1 or 2; it changes only
 * buildings and trees. */
CARDO_API cardo_status cardo_mesh_chunk(const cardo_city* city, int32_t column, int32_t row, int32_t lod,
                                        uint32_t flags, const cardo_mesh** mesh);

/* The model that instances name. It is the same for all of a city's chunks. */
CARDO_API cardo_status cardo_mesh_model(const cardo_city* city, int32_t model, const cardo_mesh** mesh);

/* NULL is allowed. */
CARDO_API void cardo_mesh_free(const cardo_mesh* mesh);

/* Four bytes a pixel, RGBA, row by row from the top. It repeats both ways. `pixels` is NULL if there is none. */
typedef struct cardo_image {
  const uint8_t* pixels;
  int32_t width, height;
} cardo_image;

/* May grow. */
typedef struct cardo_material {
  const char* name;
  cardo_image colour; /* sRGB. */
  cardo_image finish; /* Linear: roughness in green, metalness in blue. */
  float roughness;    /* Where there is no finish; metalness is then 0. */
  int32_t cutout;     /* If not 0, it is seen from both sides, and absent where alpha is under a half. */
} cardo_material;

/* The material that a part of one of this city's meshes names. The city owns it. */
CARDO_API cardo_status cardo_get_material(const cardo_city* city, uint64_t id, const cardo_material** material);

/* ---- Export ---- */

/* Writes any file that the command line does, apart from pictures; whole, or not at all. The options' settings must
 * start with "export.", and hold for this call alone. */
CARDO_API cardo_status cardo_export(const cardo_city* city, const char* path, const cardo_options* options);

#ifdef __cplusplus
}
#endif

#endif
