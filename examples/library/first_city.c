/* Makes a city, meshes it as a game would at load time, and writes it to city.glb. The first argument is a recipe's
 * text, and any others are edits. */
#include <cardo/cardo.h>
#include <stdio.h>
#include <stdlib.h>

static void check(cardo_status status) {
  if (status == CARDO_OK) return;
  fprintf(stderr, "%s\n", cardo_error());
  exit(EXIT_FAILURE);
}

static size_t load_chunk(const cardo_city* city, const cardo_record* chunk) {
  const cardo_mesh* mesh = NULL;
  size_t triangles = 0;
  check(cardo_mesh_chunk(city, (int32_t)cardo_number(chunk, "column"), (int32_t)cardo_number(chunk, "row"), 1,
                         CARDO_VISIBLE, &mesh));
  for (size_t i = 0; i < mesh->part_count; ++i) {
    const cardo_material* material = NULL;
    check(cardo_get_material(city, mesh->parts[i]->material, &material));
    /* A game would hand the part's vertices and indices, and the material's pixels, to its renderer here. */
    triangles += mesh->parts[i]->index_count / 3;
  }
  cardo_mesh_free(mesh);
  return triangles;
}

int main(int argc, char** argv) {
  cardo_city* city = NULL;
  const cardo_records* records = NULL;
  size_t triangles = 0;
  check(cardo_generate(argc > 1 ? argv[1] : "{\"seed\": 7, \"size\": 800}", NULL, &city));
  for (int i = 2; i < argc; ++i) check(cardo_edit(city, argv[i], NULL, NULL));

  check(cardo_find(city, "chunk", NULL, &records));
  for (size_t i = 0; i < records->count; ++i) triangles += load_chunk(city, records->items[i]);
  cardo_records_free(records);

  check(cardo_find(city, "city", NULL, &records));
  printf("%s has %zu triangles\n", cardo_text(records->items[0], "hash"), triangles);
  cardo_records_free(records);

  check(cardo_export(city, "city.glb", NULL));
  cardo_city_free(city);
  return EXIT_SUCCESS;
}
