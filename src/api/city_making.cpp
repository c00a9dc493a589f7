#include "api/city_making.hpp"

#include "formats/limits.hpp"
#include "formats/recipe/empty_city.hpp"
#include "formats/saved/city_source.hpp"
#include "generate/generate.hpp"

namespace cardo {

LiveCity::Start start_of(std::string_view bytes, const CallOptions& call) {
  if (bytes.size() > kMostInputBytes) throw InputError("the recipe or saved city is over the limit of 1000 MB");
  Context context = call.context();
  const Context::Scope scope(context, "read");
  CitySource source({.assignments = call.settings, .text = std::string(bytes), .folder = call.folder}, call.files);
  // The host's scheduler may be gone by the time that the rest of the city is wanted.
  LiveCity::Start start{.threads = call.threads.run_tasks == nullptr ? call.threads.count : 1};
  if (call.on_demand && source.is_plain_recipe() && CityOnDemand::suits(source.recipe(), source.inputs())) {
    start.inputs = std::make_shared<const Inputs>(source.inputs());
    start.on_demand =
        std::make_unique<CityOnDemand>(generate_blocks(source.recipe(), *start.inputs, context), start.inputs, context);
    if (!start.on_demand->has_building()) {
      // It may need a hamlet, or a warning.
      start.city = std::exchange(start.on_demand, nullptr)->whole(context);
      warn_if_empty(start.city, *start.inputs, context);
    }
  } else {
    start.city = source.build(context);
    start.inputs = std::make_shared<const Inputs>(source.inputs());
  }
  start.warnings = context.warnings();
  if (std::string warning = missing_letters(start.land(), *start.inputs); !warning.empty())
    start.warnings.push_back(std::move(warning));
  return start;
}

}  // namespace cardo
