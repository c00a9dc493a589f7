/* Prints what a compiled program has built into it: the released constants, and the layout of the released structs.
 * With a later cardo.h it must print the same. The size of a struct that is marked "May grow" is left out. */
#include <cardo/cardo.h>

#include <stdio.h>

#define CONSTANT(name) printf("%s is %d\n", #name, (int)(name))
#define SIZE(type) printf("%s has %zu bytes\n", #type, sizeof(type))
#define MEMBER(type, name) \
  printf("%s.%s has %zu bytes at %zu\n", #type, #name, sizeof(((type*)NULL)->name), offsetof(type, name))

int main(void) {
  CONSTANT(CARDO_OK);
  CONSTANT(CARDO_BAD_INPUT);
  CONSTANT(CARDO_REFUSED);
  CONSTANT(CARDO_CANCELLED);
  CONSTANT(CARDO_CANNOT_WRITE);
  CONSTANT(CARDO_FAILED);
  CONSTANT(CARDO_TERRAIN);
  CONSTANT(CARDO_STREET);
  CONSTANT(CARDO_WATER);
  CONSTANT(CARDO_BUILDING);
  CONSTANT(CARDO_VEGETATION);
  CONSTANT(CARDO_PROP);
  CONSTANT(CARDO_VISIBLE);
  CONSTANT(CARDO_COLLIDER);
  CONSTANT(CARDO_INSTANCED);
  SIZE(cardo_status);

  SIZE(cardo_file);
  MEMBER(cardo_file, name);
  MEMBER(cardo_file, bytes);
  MEMBER(cardo_file, size);

  MEMBER(cardo_options, struct_size);
  MEMBER(cardo_options, settings);
  MEMBER(cardo_options, setting_count);
  MEMBER(cardo_options, files);
  MEMBER(cardo_options, file_count);
  MEMBER(cardo_options, folder);
  MEMBER(cardo_options, progress);
  MEMBER(cardo_options, user);
  MEMBER(cardo_options, threads);

  SIZE(cardo_point);
  MEMBER(cardo_point, x);
  MEMBER(cardo_point, y);
  MEMBER(cardo_point, z);

  SIZE(cardo_box);
  MEMBER(cardo_box, west);
  MEMBER(cardo_box, south);
  MEMBER(cardo_box, east);
  MEMBER(cardo_box, north);

  SIZE(cardo_property);
  MEMBER(cardo_property, name);
  MEMBER(cardo_property, text);
  MEMBER(cardo_property, number);

  MEMBER(cardo_record, layer);
  MEMBER(cardo_record, id);
  MEMBER(cardo_record, properties);
  MEMBER(cardo_record, property_count);
  MEMBER(cardo_record, points);
  MEMBER(cardo_record, point_count);
  MEMBER(cardo_record, ring_sizes);
  MEMBER(cardo_record, ring_count);

  MEMBER(cardo_records, items);
  MEMBER(cardo_records, count);

  SIZE(cardo_vertex);
  MEMBER(cardo_vertex, position);
  MEMBER(cardo_vertex, normal);
  MEMBER(cardo_vertex, uv);
  MEMBER(cardo_vertex, tint);

  MEMBER(cardo_part, material);
  MEMBER(cardo_part, vertices);
  MEMBER(cardo_part, vertex_count);
  MEMBER(cardo_part, indices);
  MEMBER(cardo_part, index_count);
  MEMBER(cardo_part, layer);

  SIZE(cardo_instance);
  MEMBER(cardo_instance, model);
  MEMBER(cardo_instance, position);
  MEMBER(cardo_instance, rotation);
  MEMBER(cardo_instance, scale);

  MEMBER(cardo_mesh, name);
  MEMBER(cardo_mesh, origin);
  MEMBER(cardo_mesh, parts);
  MEMBER(cardo_mesh, part_count);
  MEMBER(cardo_mesh, instances);
  MEMBER(cardo_mesh, instance_count);

  SIZE(cardo_image);
  MEMBER(cardo_image, pixels);
  MEMBER(cardo_image, width);
  MEMBER(cardo_image, height);

  MEMBER(cardo_material, name);
  MEMBER(cardo_material, colour);
  MEMBER(cardo_material, finish);
  MEMBER(cardo_material, roughness);
  MEMBER(cardo_material, cutout);
  return 0;
}
