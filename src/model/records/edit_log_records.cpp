#include "model/records/codec.hpp"

namespace cardo {
namespace {

void describe_edit(Codec& codec, const char* key, int& edit, int least = 0) {
  codec(key, edit);
  codec.check(edit >= least && edit < count_of(codec.city().recipe.edits), "edit in its log");
}

void describe_subject(Codec& codec, Subject& subject) {
  codec.named("subject", subject, static_cast<int>(Subject::RemovedNode) + 1,
              [](int i) { return name_of(static_cast<Subject>(i)); });
}

std::size_t fewest_points(Subject subject) {
  if (subject == Subject::Street || subject == Subject::RemovedStreet) return 2;
  const bool is_area = subject <= Subject::Block || subject == Subject::Cell || subject == Subject::RemovedBuilding;
  return is_area ? 3 : 1;
}

}  // namespace

void describe(Codec& codec, EditEffect& effect) {
  describe_edit(codec, "edit", effect.edit);
  codec("aspect", effect.aspect);
  codec("value", effect.value);
}

void describe(Codec& codec, Handwork& work) {
  codec("id", work.id);
  describe_subject(codec, work.subject);
  codec("feature", work.feature);
  codec("outline", work.outline);
  codec("radius", work.radius);
  codec("effects", work.effects);
  codec("first_section", work.first_section);
  codec.check(work.outline.size() >= fewest_points(work.subject) && work.radius >= 0 && work.radius < 1e4, "handwork");
}

void describe(Codec& codec, EndedEffects& ended) {
  describe_edit(codec, "edit", ended.edit);
  describe_edit(codec, "by", ended.by, -1);
  codec("lost", ended.lost);
  describe_subject(codec, ended.subject);
  codec("at", ended.at);
  codec("aspects", ended.aspects);
  codec.check(length(ended.at) < kGridReach, "place in its log");
}

void describe(Codec& codec, EditNote& note) {
  describe_edit(codec, "edit", note.edit);
  codec("moved", note.moved);
  codec("text", note.text);
  codec("warns", note.warns);
}

void describe(Codec& codec, Premises& premises) {
  codec("lot", premises.lot);
  codec("buildings", premises.buildings);
}

void describe(Codec& codec, Refit& refit) {
  codec("id", refit.id);
  codec("shapes", refit.shapes);
  codec("first", refit.first);
  codec("fitted", refit.fitted);
  codec.check(!refit.shapes.empty(), "refit");
}

void describe(Codec& codec, EditLog& log) {
  codec("handwork", log.handwork);
  codec("refits", log.refits);
  codec("ended", log.ended);
  codec("notes", log.notes);
}

}  // namespace cardo
