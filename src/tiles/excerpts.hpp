#pragma once

#include <memory>

#include "detail/city_detail.hpp"
#include "edit/editor.hpp"

namespace cardo {

/// Part of an edited city, which any thread may read. What is meshed or found in its box is as in the whole city.
struct Excerpt {
  Excerpt(const Box& area, std::shared_ptr<const City> part, std::shared_ptr<const Waterside> waterside = {})
      : box(area), city(std::move(part)), detail(*city, std::move(waterside)) {}

  Box box;
  std::shared_ptr<const City> city;  ///< The whole terrain, but only the features that the box depends on.
  CityDetail detail;
};

/// Takes excerpts at a cost that does not depend on the city's size, as long as no brush changes its land: an excerpt
/// that is let go leaves its copy of the terrain for the next. The editor must outlive it, but not the excerpts.
class Excerpts {
 public:
  /// Copies of the terrain that wait to be used again.
  static constexpr int kMostKept = 4;

  explicit Excerpts(const Editor& editor);

  /// On the thread that has the editor.
  std::shared_ptr<const Excerpt> of(const Box& box);
  /// How many of them are still held.
  int in_use() const;

 private:
  struct Spares;

  const Editor* editor_;
  int land_version_ = -1;  ///< That the next two are for.
  std::shared_ptr<const Waterside> waterside_;
  std::shared_ptr<Spares> spares_;
  std::vector<std::weak_ptr<const City>> lent_;
};

}  // namespace cardo
